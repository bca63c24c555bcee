# A tomb, pit or other feature of a site. Its number is that of its field records.
zh: 遺跡
en: Features
class: js:Feature
spec: archaeology
record: feature
key: "{number}"
label: ["{name}", "{number}"]
cited: "{number}"
summary: [number, kind, site, periods]
years: [periods]
parts: [js:Discovery, js:Burial]
includes: [archaeological context, archaeological record]
sections:
  基本著錄: 基本資料 Identification
  系統管理段: 基本資料 Identification
  典藏記錄段/典藏單位/登錄號: 基本資料 Identification
  典藏記錄段: 典藏記錄 Holding
  重製段: 影像資料 Images
  出土地點: 發掘 Excavation
  發掘者: 發掘 Excavation
  協同發掘者: 發掘 Excavation
  發掘日期／出土日期: 發掘 Excavation
  遺跡: 遺跡 Feature
  墓葬: 墓葬 Tomb

fields:
  number: {pattern: registration number, record: common}

  # The specification has a tomb give its own code here, so this states no whole and part.
  find_place: {path: js:foundIn}

  position: {label: 所在發掘單位, english: In unit, refers: unit, path: crm:P46i_forms_part_of}

  depth: {}

  excavators:
    pattern: participants
    element: 發掘者
    english: Excavators
    cdwa: 17.3.3
    path: sci:O19i_was_object_encountered_through → js:Discovery → crm:P9_consists_of → js:Participation

  co_excavators:
    pattern: participants
    element: 協同發掘者
    english: Co-excavators
    cdwa: 17.3.3
    path: sci:O19i_was_object_encountered_through → js:Discovery → crm:P9_consists_of → js:Assistance

  kind:
    element: 遺跡/性質
    english: Kind
    cdwa: 1.2
    search: [simple, advanced, brief]
    codes: ar-feature-kind
    path: js:featureKind
    term: {under: crm:P2_has_type, zh: 遺跡的性質，如墓葬或灰坑。, en: "What a feature is, such as a tomb or an ash pit."}

  fill:
    element: 遺跡/內填土情形
    english: Fill
    cdwa: 13.1
    path: js:fill
    term: {under: crm:P3_has_note, zh: 遺跡內填土的情形。, en: The earth that filled a feature.}

  walls:
    element: 遺跡/周壁情形
    english: Walls
    cdwa: 13.1
    path: js:walls
    term: {under: crm:P3_has_note, zh: 遺跡周壁的情形。, en: The state of a feature's walls.}

  overlying_layers:
    element: 遺跡/以上土層
    english: Overlying layers
    cdwa: 17.3
    path: js:overlyingLayers
    term: {under: crm:P3_has_note, zh: 遺跡以上的土層。, en: The layers that lay over a feature.}

  construction:
    element: 遺跡/建造
    english: Construction
    cdwa: 11.1
    path: js:construction
    term: {under: crm:P3_has_note, zh: 遺跡的建造方式。, en: How a feature was built.}

  disturbance:
    element: 遺跡/盜擾
    english: Looting and disturbance
    cdwa: 14.1
    path: js:disturbance
    term: {under: crm:P3_has_note, zh: 遺跡遭盜掘或擾動的情形。, en: How a feature was looted or disturbed.}

  cuts:
    element: 遺跡/打破
    english: Cuts
    cdwa: 17.3
    path: js:cuts
    term: {under: crm:P3_has_note, zh: 遺跡與其他遺跡的打破關係。, en: Which features cut this one or are cut by it.}

  size:
    element: 遺跡/尺寸
    english: Dimensions
    cdwa: 6.1
    path: js:featureSize
    term: {under: crm:P3_has_note, zh: 遺跡尺寸的描述。, en: A description of a feature's size.}

  artifacts:
    element: 遺跡/共出物描述/文化遺物
    search: [simple, advanced]
    english: Artifacts found
    cdwa: 17.3
    path: js:artifactsFound
    term: {under: crm:P3_has_note, zh: 遺跡中共出的文化遺物。, en: The artifacts that were found together in a feature.}

  ecofacts:
    element: 遺跡/共出物描述/生態遺物
    search: [simple, advanced]
    english: Ecofacts found
    cdwa: 17.3
    path: js:ecofactsFound
    term: {under: crm:P3_has_note, zh: 遺跡中共出的動植物遺存。, en: The animal and plant remains that were found in a feature.}

  tomb_form:
    element: 墓葬/形制
    record: tomb
    english: Form
    cdwa: 6.9
    search: advanced
    codes: ar-tomb-form
    path: js:tombForm
    term: {under: crm:P2_has_type, zh: 墓葬的形制。, en: The form of a tomb.}

  orientation:
    element: 墓葬/方向
    record: tomb
    english: Orientation
    cdwa: 12.1
    path: js:tombOrientation
    term: {under: crm:P3_has_note, zh: 墓葬的方向。, en: The direction in which a tomb lies.}

  ledge:
    pattern: tomb part
    element: 墓葬/二層台
    english: Ledge
    path: crm:P140i_was_attributed_by → js:TombPartReport → crm:P177_assigned_property_of_type → code:tomb-part/ledge

  ramp:
    pattern: tomb part
    element: 墓葬/墓道
    english: Ramp
    path: crm:P140i_was_attributed_by → js:TombPartReport → crm:P177_assigned_property_of_type → code:tomb-part/ramp

  side_chamber:
    pattern: tomb part
    element: 墓葬/耳室
    english: Side chamber
    path: crm:P140i_was_attributed_by → js:TombPartReport → crm:P177_assigned_property_of_type → code:tomb-part/side-chamber

  roof:
    pattern: tomb part
    element: 墓葬/墓頂
    english: Roof
    path: crm:P140i_was_attributed_by → js:TombPartReport → crm:P177_assigned_property_of_type → code:tomb-part/roof

  chamber:
    pattern: tomb part
    element: 墓葬/墓室
    english: Chamber
    path: crm:P140i_was_attributed_by → js:TombPartReport → crm:P177_assigned_property_of_type → code:tomb-part/chamber

  coffins:
    pattern: tomb part
    element: 墓葬/棺槨
    english: Coffins
    path: crm:P140i_was_attributed_by → js:TombPartReport → crm:P177_assigned_property_of_type → code:tomb-part/coffins

  occupants:
    element: 墓葬/墓主/姓名
    record: tomb
    label: 墓主
    english: Occupant
    repeatable: yes
    separator: 、
    cdwa: 17.1.5
    search: [simple, advanced]
    links: person
    path: crm:P8i_witnessed → js:Burial → js:buried
    term: {under: crm:P12_occurred_in_the_presence_of, zh: 下葬的墓主。, en: The person who was buried.}

  occupant_date:
    pattern: time-span
    element: 墓葬/墓主/年代
    record: tomb
    label: 墓主年代
    english: Date of the occupant
    cdwa: 17.1.3
    path: crm:P8i_witnessed → js:Burial → crm:P140i_was_attributed_by → js:Dating → crm:P141_assigned → js:TimeSpan

  burial_modes:
    element: 墓葬/葬式
    record: tomb
    english: Mode of burial
    repeatable: yes
    separator: 、
    cdwa: 17.1.1
    search: advanced
    path: crm:P8i_witnessed → js:Burial → js:burialMode
    term: {under: crm:P3_has_note, zh: 埋葬的方式，如二次葬或火葬。, en: "How the dead were buried, as by secondary burial or cremation."}

row_fields:
  log: {pattern: added log}
  record_type:
    fields:
      level: {fixed: 遺跡}
