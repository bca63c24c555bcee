# One rubbing, as the rubbings specification describes it. Its row also describes its original, seals and images.
# The specification does not say what is public. Prices, storage and the details of a loan are kept internal.
zh: 金石拓片
en: General rubbings
class: js:GeneralRubbing
spec: rubbings
record: rubbing
key: "{number}"
label: ["{title.primary}", "{number}"]
cited: "{number}"
summary: [number, database.main]
years: [date]
states:
  - crm:P2_has_type → code:object-type/rubbing
  - crm:P108i_was_produced_by → js:Production → crm:P32_used_general_technique → code:process/rubbing
includes: [rubbing of a stone relief, rubbing of a bronze, rubbing of an oracle bone]
opens_after: {log.action: [first-proof, second-proof, third-proof]}

sections:
  登錄號: 拓片資料 Rubbing
  銘刻: 銘刻 Inscriptions
  圖像／紋飾: 圖像與紋飾 Pictures
  題記: 題記與印記 Colophons and seals
  印記: 題記與印記 Colophons and seals
  著錄: 著錄 References
  典藏資訊: 典藏資訊 Collection
  保存狀況: 典藏資訊 Collection
  展覽: 典藏資訊 Collection
  版權所有: 典藏資訊 Collection
  品名: 原件資料 Original
  本地編號: 原件資料 Original
  遺物登錄號: 原件資料 Original
  年代: 原件資料 Original
  年代/中曆: 原件資料 Original
  年代/西曆: 原件資料 Original
  材質: 原件資料 Original
  出土時間: 原件資料 Original
  出土地點: 原件資料 Original
  刻立地點: 原件資料 Original
  保存狀況/描述: 原件資料 Original
  收藏機構／現存地點: 原件資料 Original
  管理/物件資料: 原件資料 Original
  流傳/現藏: 原件資料 Original
  影像檔案: 影像資料 Images
  主題／關鍵詞: 漢代石刻畫象 Han stone relief
  瀏覽: 漢代石刻畫象 Han stone relief
  功能: 漢代石刻畫象 Han stone relief
  器物: 青銅器 Bronze
  功德: 佛教石刻造象 Buddhist stele
  造像／經典名: 佛教石刻造象 Buddhist stele
  甲骨文編號: 甲骨文 Oracle bone
  甲骨登錄號: 甲骨文 Oracle bone
  甲骨發掘號／購藏號: 甲骨文 Oracle bone
  甲骨刻辭: 甲骨文 Oracle bone
  卜兆: 甲骨文 Oracle bone
  鑽鑿型態: 甲骨文 Oracle bone

fields:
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

  type:
    element: 類型
    english: Type
    cdwa: 2.1
    search: advanced
    codes: ru-type
    path: js:rubbingClass
    term: {under: crm:P2_has_type, zh: 典藏單位對拓片的分類。, en: The class in which its holder places a rubbing.}

  database:
    element: 資料庫類別
    english: Subject collection
    display: "{main}[／{secondary}]"
    fields:
      main: {pattern: database class, element: 主要類別, search: [advanced, brief]}
      secondary:
        element: 次要類別
        english: Subdivision
        cdwa: 2.1
        search: advanced
        needs: main
        codes: ru-database-sub
        path: js:subjectSubdivision
        term: {under: crm:P2_has_type, zh: 主題類別之下的細分項目。, en: A subdivision of a subject collection.}

  title:
    element: 題名
    english: Title
    cdwa: 3.1
    is_name: yes
    fields:
      primary:
        element: 主要題名
        english: Main title
        required: yes
        search: [simple, advanced, brief]
        path: js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content
      alternatives:
        element: 其他題名
        english: Other titles
        repeatable: yes
        separator: 、
        display: "{name}[（{type}）]"
        path: crm:P102_has_title → js:AlternativeName
        fields:
          type:
            element: 種類
            english: Kind of title
            cdwa: 3.2
            is_name: no
            codes: rubbing-title-type
            path: crm:P2_has_type
          name: {element: 名稱, english: Other title, search: [simple, advanced], path: crm:P190_has_symbolic_content}

  original:
    label: 原件
    english: Original
    required: yes
    cdwa: 20.1
    describes: [bronze, object]
    alone: yes
    with: {name.primary: title.primary}
    path:
      - js:rubbingOf
      - js:Production → crm:P16_used_specific_object
      - crm:P65_shows_visual_item → js:RubbedImage → crm:P138_represents

  sizes:
    pattern: measured part
    element: 高廣
    english: Height and width
    display: "[{type} ][{value} {unit}]"
    fields:
      type: {codes: ru-dimension-type}
      value: {pattern: size of a part}
      unit: {fixed: cm}

  mount:
    element: 裝潢
    english: Mount
    cdwa: 6.10
    search: advanced
    codes: ru-mount
    path: js:rubbingMount
    term: {under: crm:P2_has_type, zh: 拓本裝裱的形式。, en: The form in which a rubbing is mounted.}

  version:
    element: 版本
    english: Version
    cdwa: 10.1
    search: [simple, advanced]
    path: js:rubbingVersion
    term: {under: crm:P3_has_note, zh: 原刻或翻刻，及拓製的年代與方式。, en: "Whether a rubbing is of the original or a recut, and when and how it was taken."}

  date:
    pattern: time-span
    column: 拓製年代
    english: Date of the rubbing
    cdwa: 4.2
    search: advanced
    path: js:Production → crm:P4_has_time-span → js:TimeSpan

  rubbed_part:
    element: 搨印範圍
    english: Part rubbed
    cdwa: 16.3.2
    path: js:rubbedPart
    term: {under: crm:P3_has_note, zh: 拓本內容在原件上的位置。, en: The part of its original that a rubbing shows.}

  makers:
    pattern: actor
    element: 拓工
    english: Maker of the rubbing
    repeatable: yes
    separator: 、
    cdwa: 4.1.3
    search: [simple, advanced]
    path: js:Production → crm:P14_carried_out_by

  techniques:
    element: 技法
    english: Technique
    repeatable: yes
    separator: 、
    cdwa: 7.5
    codes: ru-technique
    path: js:Production → js:rubbingTechnique
    term: {under: crm:P32_used_general_technique, zh: 拓製拓片的技法。, en: The technique by which a rubbing was taken.}

  inscriptions: {pattern: rubbed inscriptions}

  pictures:
    element: 圖像／紋飾
    english: Pictures and ornament
    repeatable: yes
    cdwa: 16.1
    display: "{description}"
    path: crm:P65_shows_visual_item → js:RubbedPicture
    parts: [js:PictureDesign]
    fields:
      artists:
        pattern: actor
        element: 繪製者
        english: Artist
        repeatable: yes
        separator: 、
        cdwa: 4.1.3
        search: advanced
        path: crm:P94i_was_created_by → js:PictureDesign → crm:P14_carried_out_by
      description: {element: 描述, english: Description, search: [simple, advanced], path: crm:P3_has_note}

  colophons:
    element: 題記
    english: Colophons
    repeatable: yes
    cdwa: 8.2
    display: "{text}"
    path:
      - crm:P56_bears_feature → js:Colophon
      - js:Colophon → crm:P128_carries → js:ColophonText → crm:P129_is_about → record
    parts: [js:Writing]
    fields:
      text:
        element: 內容
        english: Text
        indented: yes
        cdwa: 8.1
        search: [simple, advanced]
        path: js:ColophonText → crm:P190_has_symbolic_content
      authors:
        pattern: actor
        element: 作者
        english: Author
        repeatable: yes
        separator: 、
        cdwa: 8.3
        search: advanced
        path: js:ColophonText → crm:P94i_was_created_by → js:Writing → crm:P14_carried_out_by
      date:
        pattern: time-span
        element: 年代
        english: Date
        cdwa: 8.8
        path: js:ColophonText → crm:P94i_was_created_by → js:Writing → crm:P4_has_time-span → js:TimeSpan
      position:
        element: 位置
        english: Position
        cdwa: 8.4
        path:
          - crm:P156_occupies → js:SheetPosition → crm:P3_has_note
          - js:SheetPosition → crm:P59i_is_located_on_or_within → record

  impressions:
    element: 印記
    english: Seals
    repeatable: yes
    separator: 、
    cdwa: 8.7
    display: "{seal}"
    path: crm:P56_bears_feature → js:SealImpression
    fields:
      # 印記編號, 印文 and 印主 are those of the seal, in seal.yaml. An illegible seal belongs to this sheet alone.
      seal:
        describes: seal
        alone: yes
        path:
          - crm:P108i_was_produced_by → js:Stamping → crm:P16_used_specific_object
          - js:Stamping → crm:P31_has_modified → record
          - crm:P65_shows_visual_item → value#legend
          - record → js:bearsSeal
      owner:
        pattern: actor
        label: 印主
        english: Seal owner
        cdwa: 8.3
        facet: seal_owner
        borrows: seal → owner
        path: js:sealOwner
      image:
        element: 印記圖檔
        english: Image
        cdwa: 26.1
        links: image
        path: crm:P138i_has_representation
      position:
        element: 位置
        english: Position
        cdwa: 8.4
        path:
          - crm:P156_occupies → js:SheetPosition → crm:P3_has_note
          - js:SheetPosition → crm:P59i_is_located_on_or_within → record

  references:
    pattern: passage
    element: 著錄
    english: References
    repeatable: yes
    path: crm:P70i_is_documented_in → js:Reference
    fields:
      title: {search: [simple, advanced]}

  provenance:
    element: 典藏資訊/舊藏
    english: Former collectors
    cdwa: 23.1
    display: "{collectors}"
    fields:
      collectors:
        pattern: actor
        element: 收藏者
        english: Collector
        repeatable: yes
        separator: ；
        cdwa: 23.5
        search: [simple, advanced]
        facet: collector
        path: crm:P51_has_former_or_current_owner
      history:
        element: 沿革
        english: History
        path: js:collectingHistory
        term: {under: crm:P3_has_note, zh: 拓本收藏歷史的簡述。, en: A short account of who has owned a rubbing.}

  holder:
    element: 典藏資訊/現藏單位
    english: Holder
    cdwa: 21.2
    search: advanced
    facet: holder
    default: 傅斯年圖書館
    links: organization
    path: crm:P50_has_current_keeper

  storage:
    element: 典藏資訊/現藏位置
    english: Storage
    public: no
    cdwa: 21.2.4
    codes: ru-location
    path: js:rubbingStorage
    term: {under: crm:P2_has_type, zh: 拓本在典藏單位中的收藏地點。, en: Where within its holder's buildings a rubbing is kept.}

  shelf_mark:
    element: 典藏資訊/排架號
    english: Cabinet, tube or call number
    public: no
    cdwa: 21.2.4
    search: advanced
    reader: identifier
    path: js:shelfMark
    term: {under: crm:P3_has_note, zh: 藏品的櫃號、筒號或所在書冊的索書號。, en: "The number of the cabinet, tube or album in which something is kept."}

  album:
    element: 典藏資訊/出處
    label: 所在書冊
    english: Mounted in
    cdwa: 20.2
    display: "{title}[{volume}][，頁 {page}]"
    path: crm:P70i_is_documented_in → js:AlbumLeaf
    fields:
      title: {pattern: cited title, element: 題名}
      volume: {pattern: cited volume, element: 卷／冊}
      page:
        element: 頁次
        english: Page
        cdwa: 27.1.1
        reader: identifier
        path: js:pages
        term: {under: crm:P3_has_note, zh: 出處所在的頁碼。, en: The pages on which a passage stands.}

  acquisition:
    element: 典藏資訊/入藏方式
    english: When, how and for how much acquired
    public: no
    cdwa: 23.1.1
    path: crm:P24i_changed_ownership_through → js:Acquisition → crm:P3_has_note

  condition:
    element: 保存狀況
    english: Condition of the rubbing
    cdwa: 14.1
    path: crm:P44_has_condition → js:SheetCondition
    fields:
      structure:
        element: 結構
        english: State of the paper
        repeatable: yes
        separator: 、
        codes: ru-condition-structure
        path: js:stateOfPaper
        term: {under: crm:P2_has_type, zh: 拓本紙張結構的狀況。, en: The state of a rubbing's paper.}
      ink:
        element: 墨況
        english: State of the ink
        repeatable: yes
        separator: 、
        codes: ru-condition-ink
        path: js:stateOfInk
        term: {under: crm:P2_has_type, zh: 拓本墨色的狀況。, en: The state of a rubbing's ink.}
      foreign_matter:
        element: 外來物
        english: Foreign matter
        repeatable: yes
        separator: 、
        codes: ru-condition-extraneous
        path: js:foreignMatter
        term: {under: crm:P2_has_type, zh: 附著於拓本的外來物，如霉斑。, en: "Something on a rubbing that does not belong there, such as mould."}
      remarks: {element: 其他說明, english: Remarks on condition, path: crm:P3_has_note}

  exhibitions:
    element: 展覽
    english: Exhibitions
    repeatable: yes
    cdwa: 24.1
    display: "{status}"
    path: crm:P16i_was_used_for → js:RubbingDisplay
    fields:
      status: {element: 狀況, english: Shown or lent, cdwa: 24.3, codes: ru-exhibition, path: crm:P2_has_type}
      details: {element: 說明, english: Place of display or terms of loan, public: no, path: crm:P3_has_note}

  copyright:
    element: 版權所有
    english: Copyright
    cdwa: 22.2
    default: 中央研究院歷史語言研究所
    links: organization
    path: crm:P105_right_held_by

  images:
    element: 影像檔案
    record: image
    english: Images
    repeatable: yes
    shown_if: access
    cdwa: 26.1
    display: "{image}"
    path: crm:P140i_was_attributed_by → js:RubbingImageEntry
    fields:
      # The other columns are those of the image: see image.yaml, and `image of a rubbing`.
      image:
        required: yes
        describes: image
        path:
          - crm:P141_assigned
          - record → crm:P138i_has_representation
      order: {pattern: display order}
      access: {pattern: restriction, cdwa: 26.2.12}

  description:
    column: 附記/說明
    english: Description
    cdwa: 18.1
    path: js:description
    term: {under: crm:P3_has_note, zh: 介紹性的一段文字。, en: A passage that introduces something.}

  web_pages:
    column: 附記/網址
    english: Web page
    repeatable: yes
    cdwa: 27.1
    reader: web address
    path: rdfs:seeAlso

row_fields:
  access: {pattern: restriction}
  log: {pattern: proofreading log}
  remark: {pattern: remark}
