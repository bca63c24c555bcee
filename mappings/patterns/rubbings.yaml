# Structures that recur in the rubbings specification.

# Publication cannot be undone, so every flag of this specification starts closed.
restriction:
  element: 使用限制
  english: Access
  public: no
  cdwa: 22.1
  codes: ru-access
  default: 限制
  path: js:access
  term: {under: crm:P2_has_type, zh: 記錄開放或暫不公開。, en: Whether a record is open or held back.}

display order:
  element: 展示順序
  english: Display order
  cdwa: 20.3
  reader: count
  path: js:displayOrder
  term: {under: crm:P3_has_note, zh: 編目者指定的展示順序，小者在先；影像的 0 表示不作縮圖。, en: "The order of display that a cataloguer gave, lowest first. An image with 0 is never a thumbnail."}

database class:
  english: Subject collection
  cdwa: 2.1
  codes: ru-database
  path: js:subjectCollection
  term: {under: crm:P2_has_type, zh: 拓本資料庫中的主題類別。, en: The subject collection of rubbings to which something belongs.}

measured part:
  repeatable: yes
  separator: ；
  cdwa: 6.1
  path: crm:P39i_was_measured_by → js:SheetMeasurement
  fields:
    type:
      element: 類型
      english: What was measured
      cdwa: 6.5
      path: js:measuredExtent
      term: {under: crm:P2_has_type, zh: 高廣所量的範圍，如原拓或托裱。, en: "What a height and width are of, such as the sheet or its mount."}
    value: {element: 數值, english: Height × width, cdwa: 6.3}
    unit: {element: 單位, english: Unit, cdwa: 6.4, reader: identifier}

size of a part:
  pattern: height by width
  pieces:
    measures:
      path:
        - crm:P40_observed_dimension → js:Dimension
        - record → crm:P43_has_dimension → js:Dimension


# Citations

# A title with no marks is taken for that of a book.
cited title:
  element: 書名／篇名
  english: Title
  cdwa: 27.2.2.1
  reads: ["〈{article}〉", "《{book}》", "{book}"]
  fills: {title: ["〈{article.title}[#{number}]〉", "《{title}[#{number}]》"]}
  pieces:
    article: {links: publication, path: crm:P148i_is_component_of}
    book: {links: publication, path: crm:P148i_is_component_of}

cited volume:
  element: 冊別
  english: Volume
  cdwa: 27.1.1
  reads: ["({number})", "{number}"]
  pieces:
    number:
      path: js:citedVolume
      term: {under: crm:P3_has_note, zh: 出處所在的卷或冊。, en: The volume in which a passage stands.}

passage:
  english: Source
  cdwa: 27.1
  display: "{title}[{volume}][，{locator}]"
  fields:
    title: {pattern: cited title}
    volume: {pattern: cited volume}
    locator:
      element: 頁碼／圖版編號
      english: Pages and plates
      cdwa: 27.1.1
      reader: pages and plates
      display: ["頁 {pages}[；{plates}]", "{plates}"]
      pieces:
        pages:
          reader: identifier
          path: js:pages
          term: {under: crm:P3_has_note, zh: 出處所在的頁碼。, en: The pages on which a passage stands.}
        plates:
          label: 圖版編號
          english: Plates
          path: js:citedPlates
          term: {under: crm:P3_has_note, zh: 出處所在的圖、插圖或圖版。, en: The figures or plates that a citation names.}

# A 楷定, 釋文 or 辨偽. Each is open or restricted on its own.
statement on an inscription:
  repeatable: yes
  shown_if: access
  display: "{text}"
  fields:
    access: {pattern: restriction}
    text:
      element: 內容
      english: Text
      search: [simple, advanced, concordance]
      path: crm:P190_has_symbolic_content
    source:
      pattern: passage
      element: 出處
      cdwa: 8.10
      path: crm:P70i_is_documented_in → js:Citation
      fields:
        remarks: {element: 備註, english: Remarks, path: crm:P3_has_note}

credited author:
  element: 作者
  english: Author
  repeatable: yes
  separator: ；
  ordered: yes
  display: "{name}[{role}]"
  fields:
    name:
      pattern: actor
      element: 姓名
      separator: "; "
      search: [simple, advanced]
      path: crm:P14_carried_out_by
    role:
      element: 著作方式
      english: Role
      cdwa: 4.1.4
      path: js:authorRole
      term: {under: crm:P2_has_type, zh: 作者參與的方式，如著、編、譯。, en: "The part that an author took, such as writing, editing or translating."}

author of a publication:
  pattern: credited author
  cdwa: 27.2.2.3
  fields:
    role: {codes: ru-author-role}
    nationality:
      element: 國籍
      english: Nationality
      cdwa: 28.8
      path: js:authorNationality
      term: {under: crm:P3_has_note, zh: 作者的原國籍。, en: An author's original nationality.}

full citation:
  label: 引用格式
  english: Citation
  cdwa: 27.2.2
  path: js:fullCitation
  term: {under: crm:P3_has_note, zh: 依展示格式排成的完整書目。, en: "A publication's whole citation, in the style of its language."}


# What a rubbing's row says of each of its images. The image kind includes this.

image of a rubbing:
  spec: rubbings
  record: image
  fields:
    rubbing_image:
      element: 影像檔案
      english: Image of a rubbing
      optional: yes
      fields:
        type:
          element: 影像類型
          english: Type of image
          cdwa: 26.2.2
          codes: ru-image-type
          path: js:photographType
          term: {under: crm:P2_has_type, zh: 影像是黑白、彩色、X 光或紅外線照片。, en: "Whether a photograph is black-and-white, colour, X-ray or infrared."}
        taken_from:
          element: 來源屬性
          english: Taken from
          cdwa: 26.2.8
          codes: ru-image-source
          path: js:imageTakenFrom
          term: {under: crm:P2_has_type, zh: 影像取自拓片、實物或線繪圖。, en: "Whether an image is of a rubbing, of the object or of a drawing."}
        range:
          element: 影像範圍
          english: Range
          cdwa: 26.2.9.1
          codes: ru-image-range
          path: js:rangeOfImage
          term: {under: crm:P2_has_type, zh: 影像涵蓋全形、局部或榜題題記。, en: "Whether an image covers the whole, a part, or a cartouche or colophon."}
        source:
          pattern: passage
          element: 影像出處
          cdwa: 26.2.17
          path: crm:P70i_is_documented_in → js:Citation
        caption:
          element: 說明
          english: Caption
          cdwa: 26.2.9
          path: js:captionOfImage
          term: {under: crm:P3_has_note, zh: 關於一張影像的文字描述。, en: What is said to describe an image.}
        medium:
          element: 影像原件/媒體類型
          english: Medium of the original image
          cdwa: 26.2.5
          codes: ru-media-type
          path: js:mediumOfOriginalImage
          term: {under: crm:P2_has_type, zh: 影像原件的媒介，如照片或負片。, en: "What an image was digitized from, such as a print or a negative."}
        archives:
          element: 影像原件/資料名稱／編號
          english: Archive of the original image
          repeatable: yes
          cdwa: 26.2.13
          reads: "{archive}[（{volume}）][，{items}]"
          path: crm:P1_is_identified_by → js:ImageArchiveNumber
          pieces:
            archive: {codes: ru-image-archive, path: crm:P2_has_type}
            volume:
              path: js:citedVolume
              term: {under: crm:P3_has_note, zh: 出處所在的卷或冊。, en: The volume in which a passage stands.}
            items: {path: crm:P190_has_symbolic_content}
