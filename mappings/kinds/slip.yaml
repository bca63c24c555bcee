# One Han slip (漢簡). Its row may also describe the set that it belongs to, and its image files.
zh: 漢簡
en: Han slips
class: js:Slip
spec: han-slips
record: slip
key: ["{number}", "{registration_number}"]
label: ["{title} {number}", "{title} {registration_number}", "{number}", "{registration_number}"]
cited: "{number}"
aliases: ["{registration_number}"]
summary: [period.dynasty, period.date, findspot.site, form]
years: [period.date, period.dynasty]
parts: [js:Production]
sections:
  遺物基本資料: 基本資料 Identification
  遺物基本資料/歷史時期: 歷史時期 Period
  遺物基本資料/出土地點: 出土地點 Findspot
  遺物基本資料/形制: 形制 Form and measurements
  遺物基本資料/功能分類: 形制 Form and measurements
  遺物基本資料/材質: 形制 Form and measurements
  遺物基本資料/度量: 形制 Form and measurements
  遺物基本資料/圖像／紋飾: 形制 Form and measurements
  合編資料: 合編資料 Set
  文字: 文字 Writing
  媒體檔案: 影像資料 Images
  權限範圍: 權限範圍 Rights
  編目紀錄: 編目記錄 Cataloguing

fields:
  number:
    element: 遺物基本資料/識別資料/簡號
    english: Slip number
    cdwa: 21.2.3
    search: [simple, advanced, brief]
    reader: slip number
    zeros_matter: yes
    path:
      - js:slipNumber
      - crm:P1_is_identified_by → js:SlipNumber → crm:P190_has_symbolic_content

  registration_number:
    element: 遺物基本資料/識別資料/遺物登錄號
    english: Registration number
    unique: yes
    cdwa: 21.2.3
    search: [simple, advanced]
    reader: registration number
    path:
      - js:accessionNumber
      - crm:P48_has_preferred_identifier → js:AccessionNumber → crm:P190_has_symbolic_content

  # The archaeology catalogue registers the same object under the same number.
  artifact:
    label: 考古遺物
    english: Excavated artifact
    cdwa: 20.1
    from: "{registration_number}"
    refers: artifact
    path: owl:sameAs

  type:
    element: 遺物基本資料/記錄類型
    english: Object type
    cdwa: 1.2
    codes: object-type
    fixed: 漢簡
    path: js:objectType
    term: {under: crm:P2_has_type, zh: 物件所屬的大類。, en: The broad kind of object that something is.}

  # 居延漢簡 and the like: the title of a slip that has no other, and a further title of one that has.
  corpus:
    label: 泛稱
    english: Name by findspot
    cdwa: 3.1
    is_name: yes
    search: [simple, advanced]
    from: "[{findspot.locality}] [{findspot.site}]"
    matches: 額爾濟納河|羅布泊|羅布淖爾|敦煌小方盤城|武威喇麻灣
    codes: slip-corpus
    path:
      - js:slipCorpus
      - crm:P102_has_title → js:AlternativeName → crm:P190_has_symbolic_content → value.text
    term: {under: crm:P2_has_type, zh: 依出土地給予一批漢簡的泛稱。, en: The body of slips that is named for where a slip was found.}

  title:
    element: 遺物基本資料/品名/主要名稱
    english: Title
    cdwa: 3.1
    is_name: yes
    search: [simple, advanced, brief]
    from: ["{corpus}", "{type}"]
    path: js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content

  other_titles:
    element: 遺物基本資料/品名/其他
    label: 其他名稱
    english: Other titles
    repeatable: yes
    separator: 、
    cdwa: 3.1
    is_name: yes
    search: [simple, advanced]
    path: crm:P102_has_title → js:AlternativeName → crm:P190_has_symbolic_content

  period:
    element: 遺物基本資料/歷史時期
    english: Period
    fields:
      dynasty:
        element: 朝代
        english: Dynasty
        cdwa: 5.2
        search: [simple, advanced, brief]
        facet: period
        codes: han-dynasty
        path:
          - js:period
          - crm:P108i_was_produced_by → js:Production → crm:P10_falls_within → value#period
      written_date:
        element: 時期／帝王
        english: Date on the slip
        cdwa: 8.8
        search: [simple, advanced]
        path: js:writtenDate
        term: {under: crm:P3_has_note, zh: 簡上所載的年號、紀年、月、日與干支。, en: "The era, year, month and day as a slip gives them."}
      western_year:
        element: 西曆
        english: Western year
        cdwa: 4.2
        reader: western year
      # 西曆 as it is shown: the year given, else that of the date on the slip. A month and a day alone give none.
      date:
        pattern: time-span
        label: 西曆
        english: Western year
        cdwa: 4.2
        from: "[{dynasty}][{written_date}][（{western_year}）]"
        matches: ".*[年/／（].*"
        reader: slip date
        path: crm:P108i_was_produced_by → js:Production → crm:P4_has_time-span → js:TimeSpan

  findspot:
    element: 遺物基本資料/出土地點
    english: Findspot
    cdwa: 17.3.1
    path: sci:O19i_was_object_encountered_through → js:Discovery → sci:O21_encountered_at → js:Findspot
    fields:
      locality:
        element: 遺址所在地
        english: Locality
        search: advanced
        facet: place
        codes: han-locality
        path: js:slipLocality
        term: {under: crm:P2_has_type, zh: 出土漢簡的遺址所在的地域。, en: The region of the site at which a slip was found.}
      site:
        element: 所屬遺址/編號、名稱
        label: 所屬遺址
        english: Site
        search: [simple, advanced, brief]
        facet: place
        codes: han-site
        with_code: yes
        path: js:slipSite
        term: {under: crm:P2_has_type, zh: 出土漢簡的遺址。, en: The site at which a slip was found.}
      position:
        element: 所屬遺址/詳細地點
        english: Position within the site
        cdwa: 17.3.2
        path: js:positionInSite
        term: {under: crm:P3_has_note, zh: 物件在遺址中的位置。, en: Where within its site an object lay.}
      structure:
        element: 所屬遺跡
        english: Kind of building
        cdwa: 17.3.2
        search: advanced
        codes: han-structure
        path: js:buildingKind
        term: {under: crm:P2_has_type, zh: 出土處建築的功能。, en: What the building at a findspot was for.}
      # It has no flag of its own, so it leads to its image only once 媒體檔案 or the image's own row opens that.
      plan:
        element: 遺址平面圖
        english: Plan of the site
        cdwa: 26.1
        refers: image
        path: crm:P138i_has_representation

  form:
    element: 遺物基本資料/形制/類型
    english: Form
    cdwa: 1.2
    search: [simple, advanced]
    codes: han-shape-type
    path: js:slipForm
    term: {under: crm:P2_has_type, zh: 簡牘依原來功用所分的形制。, en: "The form of a slip, by its first use."}

  # Some of these terms have 、 within them.
  shape_features:
    element: 遺物基本資料/形制/描述
    label: 外形特徵
    english: Features of shape
    repeatable: yes
    separator: ；
    cdwa: 13.2
    search: advanced
    codes: han-shape-feature
    path: js:shapeFeature
    term: {under: crm:P2_has_type, zh: 簡牘外形的一項特徵。, en: One feature of a slip's shape.}

  function:
    element: 遺物基本資料/功能分類
    english: Function
    cdwa: 1.2
    codes: slip-function
    fixed: 簡牘(竹、木、玉簡)
    path: js:slipFunction
    term: {under: crm:P2_has_type, zh: 文物館給予漢簡的功能分類。, en: The class of function under which the museum files a slip.}

  material_class:
    element: 遺物基本資料/材質/種類
    label: 材質種類
    english: Class of material
    cdwa: 7.5
    codes: slip-material-class
    fixed: 有機質遺物
    path: js:slipMaterialClass
    term: {under: crm:P2_has_type, zh: 文物館給予漢簡的材質分類。, en: The class of material under which the museum files a slip.}

  materials:
    element: 遺物基本資料/材質/次種類
    label: 材質
    english: Material
    repeatable: yes
    separator: 、
    cdwa: 7.5
    search: advanced
    codes: han-material
    path: crm:P45_consists_of

  plant_species:
    element: 遺物基本資料/材質/植物品種
    english: Plant species
    repeatable: yes
    separator: 、
    cdwa: 7.5
    search: advanced
    authority: scientific-analysis
    path: js:plantSpecies
    term: {under: crm:P3_has_note, zh: 製作材料的植物品種。, en: The species of plant from which something is made.}

  measurements:
    element: 遺物基本資料/度量
    english: Measurements
    repeatable: yes
    separator: 、
    cdwa: 6.1
    display: "{extent}[{dimension}] {amount} {unit}[（{completeness}）]"
    path: crm:P43_has_dimension → js:Dimension
    fields:
      extent:
        element: 範圍與部位
        english: Extent
        cdwa: 6.5
        codes: slip-extent
        fixed: 全形
        path: js:slipExtent
        term: {under: crm:P2_has_type, zh: 簡牘受度量的範圍。, en: How much of a slip was measured.}
      dimension:
        element: 種類／方式
        english: Dimension
        cdwa: 6.2
        codes: han-dimension
        path: js:slipDimension
        term: {under: crm:P2_has_type, zh: 所量的是簡牘的長、寬或厚。, en: "Whether a slip's length, width or thickness was measured."}
      amount:
        element: 數值
        english: Value
        cdwa: 6.3
        reader: decimal
        matches: "[0-9.]+"
        example: "23.1"
        path: [crm:P90_has_value, js:inCentimetres]
      completeness:
        element: 完整／殘
        english: Complete or broken
        cdwa: 6.7
        codes: han-completeness
        path: js:slipCompleteness
        term: {under: crm:P2_has_type, zh: 簡牘在所量的方向上完整或殘缺。, en: Whether a slip is whole in the direction measured.}
      unit:
        element: 單位
        english: Unit
        cdwa: 6.4
        codes: unit
        fixed: 公分
        path: crm:P91_has_unit

  decoration:
    element: 遺物基本資料/圖像／紋飾
    english: Picture or pattern
    cdwa: 13.2
    display: "{motifs}"
    path: crm:P56_bears_feature → js:SlipDecoration
    parts: [js:Marking]
    fields:
      motifs:
        element: 名稱
        english: Motif
        repeatable: yes
        separator: 、
        search: [simple, advanced]
        codes: han-decoration
        path: crm:P2_has_type
      positions:
        element: 位置
        english: Position
        repeatable: yes
        separator: 、
        cdwa: 7.3
        path: js:partOfObject
      tools:
        element: 工具
        english: Tool
        repeatable: yes
        separator: 、
        cdwa: 7.5
        codes: han-decoration-tool
        path: crm:P108i_was_produced_by → js:Marking → crm:P32_used_general_technique
      pigments:
        element: 顏料
        english: Pigment
        repeatable: yes
        separator: 、
        cdwa: 7.5
        codes: han-decoration-pigment
        path: crm:P45_consists_of

  aggregation: {pattern: slip aggregation}

  set:
    label: 合編
    english: Set
    cdwa: 20.2
    describes: slip-set
    path: crm:P46i_forms_part_of

  inscription: {pattern: slip inscription}

  images: {pattern: slip images}

  holder:
    element: 權限範圍/典藏單位
    record: common
    english: Holder
    cdwa: 21.2
    display: "{name}（{code}）"
    fields:
      code:
        element: 代碼
        english: Holder's code
        reader: identifier
        fixed: ASIHPM
        path: js:slipHolderCode
        term: {under: crm:P3_has_note, zh: 漢簡目錄給予典藏單位的代碼。, en: The code by which the catalogue of slips knows a holder.}
      name:
        element: 名稱
        english: Holder
        facet: holder
        links: organization
        fixed: 中央研究院歷史語言研究所歷史文物陳列館
        path: crm:P50_has_current_keeper

row_fields:
  cataloguing: {pattern: slip cataloguing}
  access: {pattern: access}
  log: {pattern: added log}
  remark: {pattern: remark}
