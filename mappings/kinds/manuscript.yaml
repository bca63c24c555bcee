# One book: the section 文書基本資料. The specification does not say what is public. Prices, places of storage and
# the details of loans are kept internal, by analogy with the bronze rubbings, whose specification does say.
zh: 民族文書
en: Manuscripts
class: js:Manuscript
spec: manuscripts
record: manuscript
key: "{number}"
label: ["{title}", "{number}"]
cited: "{number}"
summary: [number, ethnicity, text.scripts]
years: [reading.date.western, reading.date.chinese, reading.date.native]
opens_after: {log.action: [first-proof, second-proof, third-proof]}
states: crm:P2_has_type → code:object-type/manuscript
parts: [js:ManuscriptText, js:Production]
sections:
  登錄號: 基本資料 Identification
  編目釋讀: 編目釋讀 Interpretation
  文字: 文字與形制 Script and form
  語言: 文字與形制 Script and form
  頁數: 文字與形制 Script and form
  高廣: 文字與形制 Script and form
  材質: 文字與形制 Script and form
  裝訂: 文字與形制 Script and form
  包裝: 文字與形制 Script and form
  典藏資料: 典藏資料 Collection
  相關紀錄: 相關紀錄 Related documents
  保存現況: 現況與版權 Condition and rights
  展覽: 現況與版權 Condition and rights
  版權所有: 現況與版權 Condition and rights
  內文資料: 內文資料 Pages
  早期翻譯資料: 早期翻譯資料 Earlier translations
  系統紀錄檔: 系統紀錄檔 Log

fields:
  cover:
    element: 影像檔名
    label: 封面影像檔名
    english: Cover
    cdwa: 26.1
    refers: image
    path: crm:P138i_has_representation

  ethnicity:
    element: 文書所屬族群
    english: People
    cdwa: 4.4
    search: [simple, advanced, brief]
    codes: ms-ethnicity
    path: js:ethnicity
    term: {under: crm:P2_has_type, zh: 文書所屬的族群。, en: The people to which a manuscript belongs.}

  number:
    element: 登錄號
    english: Accession number
    required: yes
    cdwa: 21.2.3
    search: [simple, advanced, brief]
    reader: identifier
    path:
      - js:accessionNumber
      - crm:P48_has_preferred_identifier → js:AccessionNumber → crm:P190_has_symbolic_content

  title:
    element: 館藏題名
    english: Title
    required: yes
    cdwa: 3.1
    is_name: yes
    search: [simple, advanced, brief]
    path: js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content

  reading: {pattern: interpretation of a manuscript}

  text:
    label: 內文
    english: Text
    cdwa: 8.1
    path: crm:P128_carries → js:ManuscriptText
    fields:
      scripts:
        element: 文字
        english: Script
        repeatable: yes
        separator: 、
        cdwa: 8.6
        search: [simple, advanced, brief]
        codes: ms-script
        free_text: yes
        path: js:writingSystem
        term: {under: crm:P2_has_type, zh: 書寫所用的文字。, en: The script in which a text is written.}
      languages:
        element: 語言
        english: Language
        repeatable: yes
        separator: 、
        cdwa: 8.5
        search: [simple, advanced]
        codes: ms-language
        free_text: yes
        path: crm:P72_has_language

  leaves:
    element: 頁數
    english: Leaves
    optional: yes
    cdwa: 18.1.3
    display: "{value} {unit}"
    path: crm:P43_has_dimension → js:LeafCount
    fields:
      value: {element: 數值, english: Number of leaves, reader: count, path: crm:P90_has_value}
      unit: {element: 單位, english: Unit, cdwa: 6.4, codes: unit, fixed: 葉, path: crm:P91_has_unit}

  size:
    element: 高廣
    english: Height by width
    cdwa: 6.1
    optional: yes
    display: "{value} {unit}"
    fields:
      value: {pattern: height by width, element: 數值}
      unit: {element: 單位, english: Unit, cdwa: 6.4, reader: identifier, fixed: cm}

  material:
    element: 材質
    english: Material
    cdwa: 7.5
    search: advanced
    codes: ms-material
    path: crm:P45_consists_of

  binding:
    element: 裝訂
    english: Binding
    cdwa: 13.2
    search: advanced
    codes: ms-binding
    path: js:binding
    term: {under: crm:P2_has_type, zh: 裝訂成冊的方式。, en: How the leaves of a book are held together.}

  wrappings:
    element: 包裝
    english: Wrapping
    repeatable: yes
    separator: 、
    cdwa: 13.2
    codes: ms-wrapping
    path: js:wrapping
    term: {under: crm:P2_has_type, zh: 為保護文書而用的包裝。, en: What a book is wrapped in to protect it.}

  owners:
    element: 典藏資料/舊藏
    english: Former owners
    repeatable: yes
    ordered: yes
    cdwa: 23.1
    display: "{owner}"
    path: crm:P24i_changed_ownership_through → js:Ownership
    fields:
      owner:
        pattern: actor
        element: 原擁有者
        english: Owner
        cdwa: 23.5
        search: advanced
        facet: collector
        path:
          - crm:P22_transferred_title_to
          - record → crm:P51_has_former_or_current_owner
      history: {element: 沿革, english: History, path: crm:P3_has_note}

  holder:
    element: 典藏資料/現藏單位
    english: Holder
    cdwa: 21.2
    facet: holder
    links: organization
    default: 中央研究院歷史語言研究所傅斯年圖書館
    path: crm:P50_has_current_keeper

  location:
    element: 典藏資料/現藏位置
    english: Location
    public: no
    cdwa: 21.2.4
    codes: ms-location
    default: 善本室
    path: js:libraryRoom
    term: {under: crm:P2_has_type, zh: 文書在圖書館中的收藏地點。, en: The room of a library in which a book is kept.}

  shelf:
    element: 典藏資料/排架號
    english: Cabinet number
    public: no
    cdwa: 21.2.4
    reader: identifier
    path: js:shelfMark
    term: {under: crm:P3_has_note, zh: 藏品的櫃號、筒號或所在書冊的索書號。, en: "The number of the cabinet, tube or album in which something is kept."}

  call_number:
    element: 典藏資料/索書號
    english: Call number
    cdwa: 21.2.3
    display: ["[{prefix} ]{class_number}[ {book_number}]", "[{prefix} ]{book_number}"]
    path: crm:P1_is_identified_by → js:CallNumber
    fields:
      prefix:
        element: 索書號前置符號
        english: Prefix
        reader: identifier
        path: js:callNumberPrefix
        term: {under: crm:P3_has_note, zh: 索書號的前置符號。, en: The mark with which a call number opens.}
      class_number:
        element: 分類號
        english: Class number
        search: advanced
        reader: identifier
        path: js:classNumber
        term: {under: crm:P3_has_note, zh: 索書號中的分類號。, en: The part of a call number that gives the class.}
      book_number:
        element: 書號
        english: Book number
        search: advanced
        reader: identifier
        path: js:bookNumber
        term: {under: crm:P3_has_note, zh: 索書號中的書號。, en: The part of a call number that tells a book from others of its class.}

  acquisition:
    element: 典藏資料/入藏方式
    english: Acquisition
    cdwa: 23.1.1
    path: crm:P24i_changed_ownership_through → js:Collecting
    fields:
      collectors:
        pattern: actor
        element: 採集者
        english: Collector
        repeatable: yes
        separator: 、
        cdwa: 23.5
        search: [simple, advanced]
        facet: collector
        path: crm:P14_carried_out_by
      place:
        element: 採集地點
        english: Collected at
        cdwa: 23.6
        search: advanced
        example: 雲南省麗江縣(今所屬行政地區：雲南省麗江市)
        reads: ["{then}(今所屬行政地區：{now})[。]", "{then}"]
        display: "{then}[(今所屬行政地區：{now})]"
        path: crm:P7_took_place_at → js:Locality
        pieces:
          then: {pattern: address}
          now: {pattern: address}
      method:
        element: 取得方式
        english: How obtained
        cdwa: 23.2
        codes: collecting-method
        free_text: yes
        path: crm:P2_has_type
      date:
        pattern: time-span
        element: 入藏時間
        english: Date acquired
        cdwa: 23.7
        format: YYYY/MM/DD
        path: record → crm:P24i_changed_ownership_through → js:Acquisition → crm:P4_has_time-span → js:TimeSpan
      price:
        element: 價格
        english: Price
        public: no
        cdwa: 23.3
        reader: price
        path: crm:P9_consists_of → js:Purchase → crm:P179_had_sales_price → js:Price
        pieces:
          amount: {reader: decimal, path: crm:P90_has_value}
          currency: {codes: currency, path: crm:P180_has_currency}

  card_entries:
    element: 相關紀錄/書目資料卡
    english: Catalogue card
    repeatable: yes
    ordered: yes
    cdwa: 27.2
    search: simple
    reads: "{heading}[：{text}]"
    path: crm:P70i_is_documented_in → js:CardEntry
    pieces:
      heading: {codes: ms-card-field, path: crm:P2_has_type}
      text: {path: crm:P190_has_symbolic_content}

  loose_notes:
    element: 相關紀錄/其它紀錄
    english: Other documents
    repeatable: yes
    cdwa: 27.2
    search: simple
    reader: loose note
    path: crm:P67i_is_referred_to_by → js:LooseNote
    parts: [js:Writing]
    pieces:
      text: {path: crm:P190_has_symbolic_content}
      authors:
        pattern: actor
        repeatable: yes
        path: crm:P94i_was_created_by → js:Writing → crm:P14_carried_out_by

  condition:
    element: 保存現況
    english: Condition
    cdwa: 14.1
    search: advanced
    codes: ms-condition
    path: js:conditionGrade
    term: {under: crm:P2_has_type, zh: 實體保存狀況的等第。, en: How well something is preserved.}

  exhibition:
    element: 展覽
    english: Exhibition
    cdwa: 24.1
    display: "{state}"
    fields:
      state:
        element: 狀況
        label: 展覽狀況
        english: State of exhibition
        cdwa: 24.3
        codes: ms-exhibition
        default: 未展覽
        path: js:exhibitionState
        term: {under: crm:P2_has_type, zh: 是否正在展出或借展。, en: Whether something is on show or on loan.}
      details:
        element: 說明
        label: 展覽說明
        english: Details of the display or loan
        public: no
        path: js:exhibitionDetails
        term: {under: crm:P3_has_note, zh: 展出的位置，或借展的單位、聯絡人與日期。, en: "Where something is shown, or who borrowed it and when."}

  copyright:
    pattern: actor
    element: 版權所有
    english: Copyright
    cdwa: 22.2
    default: 中央研究院歷史語言研究所
    path: crm:P105_right_held_by

  pages:
    element: 內文資料
    english: Pages
    repeatable: yes
    separator: 、
    in_order_of: order
    cdwa: 18.1.2
    display: "[{order}. ]{file}"
    path: crm:P140i_was_attributed_by → js:PageListing
    fields:
      order:
        element: 次序
        english: Order
        distinct: yes
        reader: count
        path: js:pageOrder
        term: {under: crm:P3_has_note, zh: 編目者給予內頁的次序號。, en: The number that the cataloguer gives a page in the reading order.}
      file:
        element: 影像檔名
        english: File name
        required: yes
        distinct: yes
        cdwa: 26.1
        refers: [page, image]
        path: crm:P141_assigned

  earlier_translations:
    element: 早期翻譯資料
    english: Earlier translations
    repeatable: yes
    cdwa: 27.2
    display: "{title}"
    path: crm:P128_carries → js:ManuscriptText → crm:P73_has_translation → js:EarlierTranslation
    parts: [js:Translating]
    fields:
      title:
        element: 標題
        english: Title
        cdwa: 27.2.2.1
        search: [simple, advanced]
        path: crm:P102_has_title → js:PrimaryName → crm:P190_has_symbolic_content
      text: {element: 內容, indented: yes, english: Text, search: simple, path: crm:P190_has_symbolic_content}
      translators:
        pattern: translators
        element: 翻譯者

row_fields:
  access: {pattern: manuscript access}
  log: {pattern: proofreading log}
  remark: {pattern: remark}
