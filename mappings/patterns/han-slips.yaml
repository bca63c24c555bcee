# The sections of the Han slips specification that follow 遺物基本資料, which is in kinds/slip.yaml.

slip aggregation:
  element: 合編資料/單件／合編
  record: slip-set
  english: Single or in a set
  cdwa: 1.1
  search: advanced
  codes: han-aggregation
  path: js:slipAggregation
  term: {under: crm:P2_has_type, zh: 簡牘是單件，或屬於合編。, en: Whether a slip stands alone or belongs with others.}


# 文字

slip inscription:
  element: 文字
  record: inscription
  english: Writing
  cdwa: 8.1
  path:
    - crm:P128_carries → js:Inscription
    - crm:P56_bears_feature → js:InscribedArea → crm:P128_carries → js:Inscription
  fields:
    tool:
      element: 製作方式/工具
      english: Tool
      cdwa: 7.5
      codes: han-writing-tool
      path: js:InscribedArea → crm:P108i_was_produced_by → js:Marking → crm:P32_used_general_technique
    pigment:
      element: 製作方式/顏料
      english: Pigment
      cdwa: 7.5
      codes: han-writing-pigment
      path: js:InscribedArea → crm:P45_consists_of
    positions:
      element: 位置
      english: Position
      repeatable: yes
      separator: 、
      cdwa: 8.4
      codes: han-text-position
      path: js:InscribedArea → js:slipFace
      term: {under: crm:P2_has_type, zh: 簡牘上寫有文字的一面。, en: A face of a slip that has writing on it.}
    script:
      element: 字體
      english: Script
      cdwa: 8.6
      search: advanced
      codes: han-script
      path: js:script
      term: {under: crm:P2_has_type, zh: 銘文的書體。, en: The style of script of an inscription.}

    readings:
      element: 釋文
      english: Transcriptions
      repeatable: yes
      display: ["{other_title}", "{edition}"]
      path:
        - js:hasReading → js:Reading
        - js:Reading → crm:P129_is_about → js:Inscription
      fields:
        edition:
          element: 版本簡稱
          english: Edition
          cdwa: 8.10
          search: advanced
          codes: han-edition
          path: js:slipEdition
          term: {under: crm:P2_has_type, zh: 釋文所出版本的簡稱。, en: The short title of the edition that prints a transcription.}
        other_title: {pattern: other short title, needs: edition}
        publication:
          pattern: publication by short title
          from: ["{other_title}", "{edition}"]
          path: crm:P106i_forms_part_of
        text:
          element: 內容
          english: Text
          search: [simple, advanced, concordance]
          path: crm:P190_has_symbolic_content
        notes:
          element: 說明／校記
          english: Notes of the edition
          cdwa: 8.9
          search: advanced
          path: crm:P3_has_note
        language:
          element: 作品語文
          english: Language
          cdwa: 8.5
          codes: cataloguing-language
          fixed: chi
          path: crm:P72_has_language

    references:
      element: 著錄
      english: References
      repeatable: yes
      cdwa: 27.1
      display:
        - "{other_title}[，頁{pages}][，圖版{plate}][，{details}]"
        - "{work}[，頁{pages}][，圖版{plate}][，{details}]"
      path: record → crm:P70i_is_documented_in → js:Reference
      fields:
        work:
          element: 文獻資料
          english: Work
          cdwa: 27.2
          search: [simple, advanced]
          codes: han-reference
          path: js:slipReferenceWork
          term: {under: crm:P2_has_type, zh: 著錄漢簡之書刊的簡稱。, en: The short title of a work that records a slip.}
        other_title: {pattern: other short title, needs: work}
        publication:
          pattern: publication by short title
          from: ["{other_title}", "{work}"]
          path: crm:P148i_is_component_of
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
        plate:
          element: 圖版編號
          english: Plate number
          cdwa: 27.1.3
          reader: identifier
          path: js:slipPlate
          term: {under: crm:P3_has_note, zh: 刊有該簡的圖版編號。, en: The number of the plate that shows a slip.}
        details:
          element: 其他資訊
          english: Other details
          cdwa: 27.1.3
          path: crm:P3_has_note

    legibility:
      element: 文字影像評比
      english: Legibility
      cdwa: 8.9
      reader: legibility
      path: js:legibility → value.text
      term: {under: crm:P3_has_note, zh: 原簡與各種影像上文字清晰度的評比。, en: How clear the writing is on a slip and in its images.}
      pieces:
        ranks:
          repeatable: yes
          reads: "{witness}：{rank}"
          path: crm:P140i_was_attributed_by → js:LegibilityRank
          pieces:
            witness: {codes: slip-witness, path: crm:P141_assigned}
            rank:
              label: 清晰度名次
              english: Rank of legibility
              reader: count
              path: js:legibilityRank
              term: {under: crm:P3_has_note, zh: 最清晰者為 1，相等者名次相同。, en: The clearest has the rank 1. Equals share a rank.}

    content_classes:
      element: 主題與關鍵詞/內容分類
      english: Class of document
      repeatable: yes
      separator: 、
      cdwa: 16.2
      search: advanced
      codes: han-content-class
      path: js:documentClass
      term: {under: crm:P2_has_type, zh: 簡牘文書依內容所屬的類別。, en: The class to which a document belongs by its content.}
    people:
      pattern: slip keywords
      element: 主題與關鍵詞/人名
      english: People named
      links: person
      path: js:mentionsPerson
      term: {under: crm:P67_refers_to, zh: 文書中提到的人。, en: A person whom a text names.}
    places:
      pattern: slip keywords
      element: 主題與關鍵詞/地名
      english: Places named
      links: place
      path: js:mentionsPlace
      term: {under: crm:P67_refers_to, zh: 文書中提到的地方。, en: A place that a text names.}
    objects:
      pattern: slip keywords
      element: 主題與關鍵詞/物件名
      english: Objects named
      path: js:mentionsObject
      term: {under: crm:P3_has_note, zh: 文書中提到的物件名稱。, en: A text's word for an object.}
    offices:
      pattern: slip keywords
      element: 主題與關鍵詞/官職名
      english: Offices named
      links: office
      path: js:mentionsOffice
      term: {under: crm:P67_refers_to, zh: 文書中提到的官職。, en: An office that a text names.}

slip keywords:
  repeatable: yes
  separator: " "
  cdwa: 16.3
  search: [simple, advanced]

# 勾選【其他】者，填入文獻資料之書名簡稱.
other short title:
  column: 其他簡稱
  english: Short title of another work
  cdwa: 27.2

# The record that all catalogues share, and that can hold the full title. A bare 其他 names none.
publication by short title:
  label: 書刊
  english: Publication
  cdwa: 27.2
  matches: "^(?!其他$).+"
  links: publication


# 媒體檔案. A slip's row lists its files with their flags. All else belongs to the record of the image.

slip images:
  element: 媒體檔案
  record: media
  english: Images
  repeatable: yes
  separator: 、
  cdwa: 26.1
  shown_if: image_access
  display: "{image}"
  path: crm:P140i_was_attributed_by → js:SlipImageEntry
  fields:
    image:
      english: Image
      required: yes
      describes: image
      with: {of_slip.object_number: record.registration_number}
      path:
        - crm:P141_assigned
        - record → crm:P138i_has_representation
    image_access:
      element: 限制／開放
      english: Access to the image
      public: no
      cdwa: 26.2.12
      codes: han-access
      default: 限制
      path: js:imageAccess
      term: {under: crm:P2_has_type, zh: 記錄所列的影像開放或限制。, en: Whether the images that a record lists are open.}

image of a slip:
  spec: han-slips
  record: media
  fields:
    of_slip:
      element: 媒體檔案
      english: Image of a slip
      optional: yes
      parts: [js:ImageMaking]
      fields:
        # A file that is given no name is named from this and the four codes that follow, as in archaeology.
        object_number:
          column: 影像登錄號
          english: Number of the slip shown
          cdwa: 26.2.8
          reader: registration number
        modules:
          element: 業務種類
          english: Museum task
          repeatable: yes
          cdwa: 26.2.16
          codes: han-module
          path: js:slipImageModule
          term: {under: crm:P2_has_type, zh: 漢簡影像為文物館哪一項業務而製。, en: The museum's task for which an image of a slip was made.}
        type:
          element: 影像類型
          english: Type of image
          cdwa: 26.2.2
          codes: han-image-type
          path: js:slipImageType
          term: {under: crm:P2_has_type, zh: 漢簡原始影像的種類。, en: "What sort of photograph, drawing or map an image of a slip is."}
        extent:
          element: 全形／局部
          english: Whole or detail
          cdwa: 26.2.9.1
          codes: han-whole-part
          path: js:slipImageExtent
          term: {under: crm:P2_has_type, zh: 影像呈現簡的全形或局部。, en: Whether an image shows all of a slip or a detail.}
        view:
          element: 方向／局部位置
          english: View
          cdwa: 26.2.9.1
          codes: han-view
          path: js:slipImageView
          term: {under: crm:P2_has_type, zh: 影像呈現簡的哪一面或部位。, en: The face or part of a slip that an image shows.}
        format:
          element: 檔案格式
          english: File format
          cdwa: 26.2.5
          codes: han-file-format
          path: js:slipImageFormat
          term: {under: crm:P2_has_type, zh: 漢簡影像檔的儲存格式。, en: The format of the file of an image of a slip.}
        quality:
          element: 檔案品質級別
          english: Level of quality
          cdwa: 26.2.5
          codes: han-quality
          path: js:slipImageQuality
          term: {under: crm:P2_has_type, zh: 漢簡影像檔依用途所分的等級。, en: The use for which an image of a slip is good enough.}
        size:
          element: 檔案大小
          english: Size
          cdwa: 26.2.4
          reader: image size
          pieces:
            width:
              label: 像素寬
              english: Width in pixels
              reader: count
              path: js:pixelWidth
              term: {under: crm:P3_has_note, zh: 原始影像橫向的像素數。, en: The number of pixels across a master image.}
            height:
              label: 像素高
              english: Height in pixels
              reader: count
              path: js:pixelHeight
              term: {under: crm:P3_has_note, zh: 原始影像縱向的像素數。, en: The number of pixels down a master image.}
            resolution:
              label: 解析度
              english: Dots per inch
              reader: count
              path: js:dotsPerInch
              term: {under: crm:P3_has_note, zh: 原始影像每英寸的像素數。, en: The resolution of a master image in dots per inch.}
            megabytes:
              label: 檔案容量
              english: Megabytes
              reader: decimal
              path: js:megabytes
              term: {under: crm:P3_has_note, zh: 原始影像檔的大小，以 MB 計。, en: The size of a master file in megabytes.}
        makers:
          pattern: actor
          element: 拍攝／繪製者
          english: Photographer or draughtsman
          repeatable: yes
          cdwa: 26.2.10
          is_credit: yes
          path: crm:P94i_was_created_by → js:ImageMaking → crm:P14_carried_out_by
        date:
          pattern: time-span
          element: 拍攝／繪製日期
          english: Date made
          cdwa: 26.2.6
          format: YYYY-MM-DD
          path: crm:P94i_was_created_by → js:ImageMaking → crm:P4_has_time-span → js:TimeSpan


# 編目紀錄, without the lengths, the required marks and the default unit of the bronze rubbings.

slip cataloguing:
  pattern: cataloguing
  element: 編目紀錄
  fields:
    name: {required: no, max_length: 0}
    unit: {required: no, max_length: 0, default: ""}
    country: {required: no, max_length: 0, fixed: tw}
    language: {max_length: 0, fixed: chi}
    date: {max_length: 0}
