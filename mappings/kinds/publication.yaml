# A book, journal or article: 書目資料 in the rubbings specification. Any catalogue may cite one by its title alone.
# Where two have one title, 金石錄#B0012 says which.
zh: 書刊
en: Publications
class: js:Publication
spec: rubbings
record: bibliography
key: ["{number}", "{title}"]
label: ["{title}", "{number}"]
cited: "{title}[#{number}]"
aliases: "{title}"
summary: [type, date]
parts: [js:Issue]

sections:
  題名: 書目資料 Publication

fields:
  number:
    element: 書目記錄識別碼
    english: Number
    cdwa: 27.2.4
    search: [simple, advanced, brief]
    reader: identifier
    matches: B[0-9]{4}
    example: B0001
    path: js:authorityNumber
    term: {under: crm:P3_has_note, zh: 權威檔給予的編號。, en: The number that an authority file gives.}

  title:
    column: 題名
    english: Title
    required: yes
    cdwa: 27.2.2.1
    search: [simple, advanced, brief]
    from: ["{article.title}", "{book.title}"]
    reader: title
    path: js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content

  chinese_citation:
    pattern: full citation
    when: {style: chinese-japanese}
    from:
      - "[{article.authors}，]〈{article.title}〉，[{book.authors}，]《{book.title}》[{book.volume}]（[{place}：]{publisher}[，{date}]）[，頁{article.pages}]。"
      - "[{article.authors}，]〈{article.title}〉[，《{book.title}》][{book.volume}][（{date}）][，頁{article.pages}]。"
      - "[{book.authors}，]《{book.title}》[{book.volume}]（[{place}：]{publisher}[，{date}]）。"
      - "[{book.authors}，]《{book.title}》[{book.volume}][（{date}）]。"

  western_citation:
    pattern: full citation
    when: {style: western}
    from:
      - "[{article.authors.name}, ]“{article.title},” in [{book.authors.name}, ]{book.title}[, {book.volume}] ([{place}: ]{publisher}[, {date}])[, pp. {article.pages}]."
      - "[{article.authors.name}, ]“{article.title}”[, {book.title}][ {book.volume}][ ({date})][, pp. {article.pages}]."
      - "[{book.authors.name}, ]{book.title}[, {book.volume}] ([{place}: ]{publisher}[, {date}])."
      - "[{book.authors.name}, ]{book.title}[, {book.volume}][ ({date})]."

  databases: {pattern: database class, element: 資料庫類別, repeatable: yes, separator: 、, search: advanced}

  type:
    element: 資料類別
    english: Kind of publication
    cdwa: 27.2.1
    search: [advanced, brief]
    codes: ru-bibliography-type
    path: js:publicationType
    term: {under: crm:P2_has_type, zh: 文獻是專書、論文、學位論文或未出版。, en: "Whether a work is a book, an article, a thesis or unpublished."}

  book:
    element: 專書／期刊
    english: Book or journal
    fields:
      title:
        element: 題名
        label: 專書／期刊題名
        english: Title of the book or journal
        cdwa: 27.2.2.2
        search: [simple, advanced]
        reader: title
        path: js:bookOrJournalTitle
        term: {under: crm:P3_has_note, zh: 專書的書名，或論文所在的書名、刊名。, en: "The title of a book, or of the book or journal that carries an article."}
      volume:
        element: 冊數／卷期
        english: Volumes or issue
        cdwa: 27.2.2.8
        zeros_matter: yes
        path: js:volumesOrIssue
        term: {under: crm:P3_has_note, zh: 專書的冊數，或期刊的卷期。, en: "How many volumes a book has, or the volume and issue of a journal."}
      authors:
        pattern: author of a publication
        label: 專書作者
        english: Author of the book
        path: crm:P94i_was_created_by → js:Issue → crm:P9_consists_of → js:BookAuthorship

  article:
    element: 論文
    english: Article
    fields:
      title:
        element: 題名
        label: 論文題名
        english: Title of the article
        cdwa: 27.2.2.1
        search: [simple, advanced]
        reader: title
        path: js:titleOfArticle
        term: {under: crm:P3_has_note, zh: 論文的篇名。, en: The title of an article.}
      pages:
        element: 頁碼
        english: Pages
        cdwa: 27.1.1
        reader: pages
        pieces:
          range:
            reader: identifier
            path: js:pages
            term: {under: crm:P3_has_note, zh: 出處所在的頁碼。, en: The pages on which a passage stands.}
      authors:
        pattern: author of a publication
        label: 論文作者
        english: Author of the article
        path: crm:P94i_was_created_by → js:Issue → crm:P9_consists_of → js:AuthorsPart

  place:
    element: 出版地點
    english: Place of publication
    cdwa: 27.2.2.5
    links: place
    path: crm:P94i_was_created_by → js:Issue → crm:P7_took_place_at

  publisher:
    element: 出版者
    english: Publisher
    cdwa: 27.2.2.6
    search: advanced
    links: organization
    path: crm:P94i_was_created_by → js:Issue → crm:P14_carried_out_by

  date:
    pattern: time-span
    element: 出版日期
    english: Date published
    cdwa: 27.2.2.7
    search: [advanced, brief]
    format: YYYY/MM
    path: crm:P94i_was_created_by → js:Issue → crm:P4_has_time-span → js:TimeSpan

  style:
    element: 展示格式
    english: Style of citation
    cdwa: 27.2.3
    codes: ru-display-form
    path: js:citationStyle
    term: {under: crm:P2_has_type, zh: 書目依中日文或西文格式展示。, en: Whether a work is cited in the Chinese and Japanese style or the Western.}

  catalogue_title:
    element: 公用目錄書名
    english: Title in the library catalogue
    cdwa: 27.2.2.1
    search: [simple, advanced]
    reader: title
    authority: library-catalogue
    path: js:libraryCatalogueTitle
    term: {under: crm:P3_has_note, zh: 圖書館公用目錄所著錄、與原題不同的書名。, en: "The title in the library's public catalogue, where it differs."}

  remarks: {element: 備註, english: Remarks, cdwa: 27.2.3, path: crm:P3_has_note}

row_fields:
  access: {pattern: access}
  log: {pattern: added log}
  remark: {pattern: remark}
