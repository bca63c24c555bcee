# An excavated or collected object, or one set of human remains. A sample of like sherds may share one number.
zh: 遺物
en: Artifacts
class: js:Artifact
spec: archaeology
record: artifact
key: "{number}"
label: ["{name}", "{number}"]
cited: "{number}"
own_row_decides: yes
summary: [number, materials, find_place, periods]
years: [periods]
parts: [js:Discovery]
includes: [archaeological context, care of an artifact, archaeological record]
sections:
  基本著錄: 基本資料 Identification
  系統管理段: 基本資料 Identification
  典藏記錄段/典藏單位/登錄號: 基本資料 Identification
  典藏記錄段: 典藏記錄 Holding
  重製段: 影像資料 Images
  出土地點: 出土 Excavation
  發掘日期／出土日期: 出土 Excavation
  形制: 形制與功能 Form and function
  文飾: 形制與功能 Form and function
  功能分類: 形制與功能 Form and function
  銘文／硃書／墨書: 銘文 Inscription
  主題: 主題 Subjects
  保存狀況/原始描述: 材質與工藝 Material and craft
  材質分類: 材質與工藝 Material and craft
  工藝分類: 材質與工藝 Material and craft
  使用遺痕分類: 材質與工藝 Material and craft
  使用遺痕描述: 材質與工藝 Material and craft
  人骨: 人骨 Human remains
  形式段: 形式 Measurements
  保存狀況: 保存現況 Condition
  修復過程: 維護與修復 Conservation
  材質科學分析描述: 科學鑑定 Analysis
  工藝鑑定結果: 科學鑑定 Analysis
  使用遺痕分析描述: 科學鑑定 Analysis
  發表文獻: 展覽及出版 Exhibitions and publications
  展覽名稱: 展覽及出版 Exhibitions and publications
  調件人: 調件研究 Study requests

fields:
  number: {pattern: registration number, record: common, reader: registration number}

  joins:
    element: 典藏記錄段/拼合記錄
    record: common
    english: Joins
    repeatable: yes
    separator: 、
    cdwa: 20.1
    search: advanced
    refers: artifact
    path: js:joinsFragment

  pieces:
    element: 典藏記錄段/件數
    record: common
    english: Number of pieces
    cdwa: 1.4.1
    reader: count
    path: crm:P57_has_number_of_parts

  inventory_1:
    pattern: inventory number
    element: 典藏記錄段/典藏單位/清點編號1
    record: common
    english: Henan excavation number
    path: crm:P1_is_identified_by → js:HenanNumber → crm:P190_has_symbolic_content

  inventory_2:
    pattern: inventory number
    element: 典藏記錄段/典藏單位/清點編號2
    record: common
    english: Li Chi's red number
    path: crm:P1_is_identified_by → js:RedNumber → crm:P190_has_symbolic_content

  inventory_3:
    pattern: inventory number
    element: 典藏記錄段/典藏單位/清點編號3
    record: common
    english: Field register number
    path: crm:P1_is_identified_by → js:FieldRegisterNumber → crm:P190_has_symbolic_content

  inventory_4:
    pattern: inventory number
    element: 典藏記錄段/典藏單位/清點編號4
    record: common
    english: Inventory number 4
    path: crm:P1_is_identified_by → js:InventoryNumber4 → crm:P190_has_symbolic_content

  inventory_5:
    pattern: inventory number
    element: 典藏記錄段/典藏單位/清點編號5
    record: common
    english: Inventory number 5
    path: crm:P1_is_identified_by → js:InventoryNumber5 → crm:P190_has_symbolic_content

  inventory_6:
    pattern: inventory number
    element: 典藏記錄段/典藏單位/清點編號6
    record: common
    english: Inventory number 6
    path: crm:P1_is_identified_by → js:InventoryNumber6 → crm:P190_has_symbolic_content

  acquisition:
    element: 典藏記錄段/收藏來源
    record: common
    english: Acquisition
    expected: yes
    cdwa: 23.1.1
    display: "{mode}"
    path: crm:P24i_changed_ownership_through → js:Acquisition
    parts: [js:Purchase]
    fields:
      mode: {element: 取得方式, english: How acquired, expected: yes, cdwa: 23.2, codes: ar-acquisition, path: crm:P2_has_type}
      date: {pattern: day, element: 入藏日期, english: Date accessioned, expected: yes, cdwa: 23.7}
      obtained:
        pattern: day
        element: 取得日期
        english: Date obtained
        cdwa: 23.7
        path: crm:P134_continued → js:Obtaining → crm:P4_has_time-span → js:TimeSpan
      # A depositor keeps the title, so they only take part.
      sources:
        pattern: actor
        element: 贈／售／託管／交換者
        english: Donor, seller, depositor or exchanger
        repeatable: yes
        separator: 、
        cdwa: 23.5
        search: advanced
        path: js:obtainedFrom
        term: {under: crm:P11_had_participant, zh: 捐贈、出售、託管或交換文物的一方。, en: "Whoever gave, sold, deposited or exchanged an object."}
      prices:
        label: 購買金額
        english: Price
        repeatable: yes
        public: no
        cdwa: 23.3
        display: "{amount}[ {currency}]"
        path: crm:P9_consists_of → js:Purchase → crm:P179_had_sales_price → js:Price
        fields:
          amount: {element: 購買金額, reader: decimal, path: crm:P90_has_value}
          currency: {element: 購買金額/幣別, english: Currency, cdwa: 23.3.1.2, codes: currency, path: crm:P180_has_currency}
      exchanged:
        element: 交換之文物
        english: Given in exchange
        repeatable: yes
        path: js:givenInExchange
        term: {under: crm:P3_has_note, zh: 為交換而給出的文物。, en: What was given in exchange for an object.}

  find_place: {}

  position:
    reader: identifier
    path: sci:O19i_was_object_encountered_through → js:Discovery → js:findNumber
    term: {under: crm:P3_has_note, zh: 器物在坑墓中的編號。, en: The number of a find within its pit or tomb.}

  shape:
    element: 形制/描述
    label: 形制描述
    search: [simple, advanced]
    english: Form
    cdwa: 13.1
    path: js:shapeDescription
    term: {under: crm:P3_has_note, zh: 器形的文字描述。, en: An object's shape in words.}

  typology:
    element: 形制/分類
    label: 形制分類
    search: advanced
    english: Type
    cdwa: 2.1
    path: js:typology
    term: {under: crm:P3_has_note, zh: 器物在所屬遺址分類中的型式。, en: An object's type in the typology of its site.}

  decorations:
    element: 文飾
    english: Decoration
    repeatable: yes
    separator: 、
    cdwa: 13.2
    display: "{name}[ {count}][（{position}）]"
    path: crm:P56_bears_feature → js:DecoratedArea
    fields:
      name:
        element: 名稱
        english: Motif
        search: [simple, advanced]
        links: decoration
        path: [crm:P2_has_type, record → js:decoration]
        term: {under: crm:P2_has_type, zh: 器上的一種紋飾。, en: One motif with which an object is decorated.}
      count:
        element: 數量
        english: Count
        path: js:motifCount
        term: {under: crm:P3_has_note, zh: 紋飾的數量及其量詞。, en: "How often a motif occurs, with the word that counts it."}
      position: {element: 位置, english: Position, path: js:partOfObject}

  functions:
    element: 功能分類
    english: Function
    repeatable: yes
    separator: 、
    cdwa: 2.1
    search: advanced
    codes: ar-function
    path: js:functionClass
    term: {under: crm:P2_has_type, zh: 遺物依功能所屬的類別。, en: The class of use to which an artifact belongs.}

  inscription:
    element: 銘文／硃書／墨書
    english: Inscription
    cdwa: 8.1
    path:
      - crm:P128_carries → js:Inscription
      - crm:P56_bears_feature → js:InscribedArea → crm:P128_carries → js:Inscription
    fields:
      positions:
        element: 位置
        english: Position
        repeatable: yes
        separator: 、
        cdwa: 8.4
        path: js:InscribedArea → js:partOfObject
      extent:
        element: 行字
        english: Lines and characters
        path: js:linesAndCharacters
        term: {under: crm:P3_has_note, zh: 文字或符號共幾行幾字。, en: How many lines and characters an inscription has.}
      directions:
        element: 方向
        english: Direction
        repeatable: yes
        separator: 、
        path: js:directionNote
        term: {under: crm:P3_has_note, zh: 文字行款方向的描述。, en: A description of the direction in which an inscription runs.}
      readings:
        label: 釋文
        english: Reading
        repeatable: yes
        display: "{text}"
        path:
          - js:hasReading → js:Reading
          - js:Reading → crm:P129_is_about → js:Inscription
        fields:
          text: {element: 釋文, search: [simple, advanced, concordance], path: crm:P190_has_symbolic_content}
      techniques:
        element: 製作方式
        english: Technique
        repeatable: yes
        separator: 、
        cdwa: 8.2
        codes: ar-inscription-technique
        path: js:InscribedArea → js:inscribingMethod
        term: {under: crm:P2_has_type, zh: 銘刻文字製作方式的種類。, en: The way in which characters were put on an object.}
      script:
        element: 字體
        english: Script
        cdwa: 8.6
        search: advanced
        codes: ar-script
        path: js:script
        term: {under: crm:P2_has_type, zh: 銘文的書體。, en: The style of script of an inscription.}

  subjects:
    element: 主題
    english: Subjects
    cdwa: 16.3
    path: crm:P128_carries → js:SubjectMatter
    fields:
      diviners:
        pattern: subject list
        element: 貞人/名稱
        label: 貞人
        english: Diviner
        links: person
        path: js:diviner
        term: {under: crm:P67_refers_to, zh: 卜辭所記主持占卜的人。, en: The person whom an inscription names as having divined.}
      people: {pattern: subject list, element: 歷史人物, english: Historical person, links: person, path: crm:P67_refers_to}
      events:
        pattern: subject list
        element: 歷史事件
        english: Historical event
        path: crm:P129_is_about → js:HistoricalEvent → crm:P3_has_note
      places: {pattern: subject list, element: 歷史地名, english: Historical place, links: place, path: crm:P67_refers_to}
      others: {pattern: subject list, element: 其它, english: Other subject, path: crm:P3_has_note}

  original_condition:
    element: 保存狀況/原始描述
    english: Condition as first described
    expected: yes
    cdwa: 14.1
    path: crm:P44_has_condition → js:Condition → crm:P3_has_note

  materials:
    element: 材質分類
    english: Material
    expected: yes
    repeatable: yes
    separator: 、
    cdwa: 7.5
    search: [simple, advanced, brief]
    codes: ar-material
    path: crm:P45_consists_of

  crafts:
    element: 工藝分類
    english: Craft
    repeatable: yes
    separator: 、
    cdwa: 7.5
    search: advanced
    codes: ar-craft
    path: js:craft
    term: {under: crm:P2_has_type, zh: 製作遺物所用的工藝。, en: A craft by which an artifact was made.}

  craft_notes:
    element: 工藝分類/描述
    label: 工藝描述
    repeatable: yes
    english: Description of craft
    cdwa: 11.1
    path: js:craftNote
    term: {under: crm:P3_has_note, zh: 製作工藝的描述。, en: A description of how an artifact was made.}

  traces:
    element: 使用遺痕分類
    english: Traces of use
    repeatable: yes
    separator: 、
    cdwa: 14.1
    search: advanced
    codes: ar-use-trace
    path: crm:P56_bears_feature → js:UseTrace → crm:P2_has_type

  trace_notes:
    element: 使用遺痕描述
    repeatable: yes
    english: Description of traces
    cdwa: 14.1
    path: js:traceNote
    term: {under: crm:P3_has_note, zh: 使用遺痕的描述。, en: A description of the traces that use has left.}

  remains: {pattern: human remains}

  form:
    pattern: physical form
    element: 形式段
    record: measurement
    fields:
      sizes: {covers: {archaeology/human-remains: 尺寸}}

row_fields:
  log: {pattern: added log}
  record_type:
    fields:
      level: {fixed: 遺物}
  name: {covers: {archaeology/human-remains: 人骨名稱}}
  other_names: {}
  english_names: {}
  foreign_names: {}
  periods: {}
  phases: {}
  site:
    path:
      - js:ofSite
      - sci:O19i_was_object_encountered_through → js:Discovery → crm:P8_took_place_on_or_within
  files: {covers: {archaeology/human-remains: 照片編號}}
