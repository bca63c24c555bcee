# The original of a rubbing, unless it is a bronze with a 器號: a stele, a relief, a brick, an oracle bone.
# One with no number belongs to its rubbing alone. Fields that a bronze has too bear the same names in bronze.yaml.
zh: 原件
en: Originals
class: js:OriginalObject
spec: rubbings
record: original-object
key: ["{heji_number}", "{local_number}"]
label: ["{name.primary}", "合集 {heji_number}", "{local_number}"]
summary: [date, location]
years: [date]
parts: [js:Production, js:Discovery]
includes: [original]

sections:
  品名: 基本資料 Identification
  材質: 基本資料 Identification
  出土時間: 涵構 Context
  保存狀況: 現狀 Present state
  收藏機構／現存地點: 現狀 Present state
  功能: 漢代石刻畫象 Han stone relief
  器物: 青銅器 Bronze
  功德: 佛教石刻造象 Buddhist stele
  造像／經典名: 佛教石刻造象 Buddhist stele
  甲骨文編號: 甲骨文 Oracle bone
  甲骨登錄號: 甲骨文 Oracle bone
  甲骨發掘號／購藏號: 甲骨文 Oracle bone
  卜兆: 甲骨文 Oracle bone
  鑽鑿型態: 甲骨文 Oracle bone

fields:
  name:
    element: 品名
    english: Name
    cdwa: 3.1
    is_name: yes
    display: "{primary}[({alternatives})]"
    fields:
      primary:
        element: 主要名稱
        english: Primary name
        required: yes
        search: [simple, advanced, brief]
        path: js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content
      alternatives:
        element: 其他名稱
        english: Alternative name
        repeatable: yes
        separator: 、
        search: [simple, advanced, brief]
        path: crm:P102_has_title → js:AlternativeName → crm:P190_has_symbolic_content

  # Also for an oracle bone that 《合集》 lacks, so that its number cannot pass for one of that book.
  local_number:
    column: 本地編號
    english: Local number
    local: yes
    unique: yes
    cdwa: 25.7
    search: [simple, advanced, brief]
    reader: identifier
    path:
      - js:localNumber
      - crm:P1_is_identified_by → js:LocalNumber → crm:P190_has_symbolic_content

  # An empty entry gives a field of the pattern `original` its place in the specification's order.
  excavated_as: {}

  date: {pattern: date of an original, column: 年代, search: [advanced, brief]}

  # A bronze's js:period is its 時代. Any other original has only its dynasties to give.
  chinese_dates:
    fields:
      dynasty: {path: [record → js:period, js:beginsInDynasty]}
      end_dynasty: {path: [record → js:period, js:endsInDynasty]}

  western_date: {}

  material: {}

  discovery:
    english: Discovery
    path: sci:O19i_was_object_encountered_through → js:Discovery
    fields:
      date: {pattern: date, element: 出土時間, english: Date found, cdwa: 17.3.4, format: YYYY/MM/DD}

  findspot: {}

  erection_site: {}

  condition: {}

  location:
    element: 收藏機構／現存地點
    english: Present location
    cdwa: 21.2
    display: ["{country}[、{city}][、{holder}]", "{city}[、{holder}]", "{holder}"]
    fields:
      country:
        element: 國名
        english: Country
        search: advanced
        links: place
        path: js:keptInCountry
        term:
          under: crm:P53_has_former_or_current_location
          zh: 器物現藏的國家。
          en: The country in which an object is kept.
      city:
        element: 城市
        english: City
        search: advanced
        links: place
        with: {within: country}
        path: js:keptInCity
        term: {under: crm:P55_has_current_location, zh: 器物現藏的城市。, en: The city in which an object is kept.}
      holder:
        element: 機構名稱／地名
        english: Holder
        search: advanced
        facet: holder
        links: organization
        path: crm:P50_has_current_keeper

  # 漢代石刻畫象

  function:
    element: 功能
    record: stone-relief
    english: Function
    cdwa: 17.2.1
    search: advanced
    codes: ru-relief-function
    path: js:reliefFunction
    term: {under: crm:P103_was_intended_for, zh: 畫象磚石原屬的建築或物件類別。, en: The kind of building or object to which a relief belonged.}

  # 青銅器

  shape:
    element: 器物/器形/名稱
    record: bronze
    label: 器形
    english: Shape
    repeatable: yes
    separator: 、
    cdwa: 13.1
    search: [simple, advanced]
    links: vessel-shape
    path: js:vesselShape
    term: {under: crm:P2_has_type, zh: 器物的器形，或器形的一項特徵。, en: "A vessel's shape, or one feature of it."}

  # 佛教石刻造象

  benefaction:
    element: 功德
    record: buddhist
    english: Benefaction
    cdwa: 4.5
    path: crm:P108i_was_produced_by → js:Production → crm:P17_was_motivated_by → js:Benefaction
    fields:
      types:
        element: 功德種類
        english: Reason for the image
        repeatable: yes
        separator: 、
        search: advanced
        codes: ru-benefaction
        path: crm:P2_has_type
      donors:
        element: 功德主
        english: Donors
        repeatable: yes
        separator: 、
        ordered: yes
        display: "[{role}]{name}"
        path: crm:P14_carried_out_by → js:Donor
        fields:
          role: {element: 職務, english: Role, cdwa: 4.5.1, codes: ru-donor-role, path: crm:P2_has_type}
          name:
            element: 姓名
            english: Name
            search: [simple, advanced]
            reader: name
            path: crm:P1_is_identified_by → js:Name → crm:P190_has_symbolic_content
      prayer: {element: 功德內容, english: What is prayed for, indented: yes, search: [simple, advanced], path: crm:P3_has_note}

  icons:
    element: 造像／經典名
    record: buddhist
    english: Main image or sutra
    repeatable: yes
    separator: 、
    cdwa: 16.3
    search: [simple, advanced]
    path: js:iconOrSutra
    term: {under: crm:P3_has_note, zh: 所造的主要尊像或所刻經典的名稱。, en: "The name of the main image made, or of the sutra cut."}

  # 甲骨文

  heji_number:
    element: 甲骨文編號
    record: oracle-bone
    english: Heji number
    cdwa: 27.1.3
    search: [simple, advanced, brief]
    reader: digits
    format: "00000"
    path:
      - crm:P1_is_identified_by → js:HejiNumber → crm:P190_has_symbolic_content
      - js:hejiNumber
    term: {under: crm:P3_has_note, zh: 《甲骨文合集》編號，五位數字。, en: "The number in Jiaguwen heji, as five digits."}

  artifact:
    element: 甲骨登錄號
    record: oracle-bone
    english: Registration number of the bone
    cdwa: 21.2.3
    search: [simple, advanced]
    refers: artifact
    path: owl:sameAs

  find_numbers:
    element: 甲骨發掘號／購藏號
    record: oracle-bone
    english: Excavation or purchase number
    repeatable: yes
    separator: +
    cdwa: 21.2.3
    search: advanced
    reads: "{season}.{material}.{piece}"
    path: crm:P1_is_identified_by → js:OracleBoneNumber → crm:P190_has_symbolic_content → value.text
    pieces:
      season:
        label: 發掘次第或收藏方式
        english: Season or source
        reader: identifier
        path: js:seasonOrSource
        term: {under: crm:P3_has_note, zh: 發掘次第；P 為購藏，C 為拾得。, en: "The season of excavation, or P if bought and C if picked up."}
      material:
        label: 甲骨類號
        english: Shell or bone
        reader: identifier
        path: js:shellOrBone
        term: {under: crm:P3_has_note, zh: 甲骨類號：0 為甲，2 為骨。, en: "The class in an oracle bone's number: 0 is shell and 2 is bone."}
      piece:
        label: 片號
        english: Piece
        reader: identifier
        path: js:pieceOfSeason
        term: {under: crm:P3_has_note, zh: 甲骨在同次同類中的片號。, en: The number of a piece within its season and class.}

  cracks:
    element: 卜兆
    record: oracle-bone
    english: Cracks
    repeatable: yes
    separator: ；
    cdwa: 13.1
    display: ["{number}[，{notation}][，{direction}]", "{notation}[，{direction}]", "{direction}"]
    path: crm:P56_bears_feature → js:DivinationCrack
    fields:
      number: {element: 序數, english: Crack number, codes: ru-crack-number, path: crm:P2_has_type}
      notation:
        element: 記兆術語
        english: Crack notation
        search: advanced
        path: js:crackNotation
        term: {under: crm:P3_has_note, zh: 記在卜兆旁的短語，如大吉、茲用。, en: The phrase written beside a crack.}
      direction:
        element: 裂痕方向
        english: Direction of the crack
        path: js:crackDirection
        term: {under: crm:P3_has_note, zh: 卜兆裂紋所往的方向。, en: The direction in which a crack runs.}

  hollows:
    element: 鑽鑿型態
    record: oracle-bone
    english: Hollows
    cdwa: 13.1
    display: ["{count}[，{description}]", "{description}"]
    path: crm:P56_bears_feature → js:DivinationHollows
    fields:
      count:
        element: 數量
        english: Number of hollows
        reader: count
        suffix: 個
        path: js:hollowCount
        term: {under: crm:P3_has_note, zh: 一片甲骨上鑽鑿凹穴的總數。, en: How many hollows one bone or shell has.}
      description: {element: 描述, english: Description, path: crm:P3_has_note}

row_fields:
  access: {pattern: access, column: 使用限制}
  log: {pattern: added log}
  remark: {pattern: remark}
