# 叢拓: rubbings that belong together, such as the faces of one stele or the copies of one sheet.
zh: 叢拓
en: Sets of rubbings
class: js:RubbingSet
spec: rubbings
record: serial
key: "{number}"
label: ["{title}", "{number}"]
cited: "{number}"
summary: [number, count]

sections:
  叢拓記錄識別碼: 叢拓資料 Set of rubbings

fields:
  number:
    element: 叢拓記錄識別碼
    english: Number of the set
    required: yes
    cdwa: 25.7
    search: [simple, advanced, brief]
    reader: identifier
    matches: SR[0-9]{4}
    example: SR0001
    path:
      - js:localNumber
      - crm:P48_has_preferred_identifier → js:LocalNumber → crm:P190_has_symbolic_content

  title:
    element: 叢拓題名
    english: Title
    required: yes
    cdwa: 3.1
    is_name: yes
    search: [simple, advanced, brief]
    path: js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content

  type:
    element: 叢拓類別
    english: Kind of set
    cdwa: 20.1.1
    search: advanced
    codes: rubbing-set-type
    path: js:rubbingSetType
    term: {under: crm:P2_has_type, zh: 拓本群組關係的種類。, en: How the rubbings of a set belong together.}

  databases:
    pattern: database class
    label: 資料庫類別
    repeatable: yes
    separator: 、
    borrows: members.rubbing → database.main

  members:
    element: 叢拓子項
    english: Members
    repeatable: yes
    separator: ；
    in_order_of: order
    cdwa: 20.1
    display: "[{order}. ]{rubbing}"
    path: crm:P140i_was_attributed_by → js:RubbingSetEntry
    fields:
      order: {pattern: display order, element: 次序}
      rubbing:
        element: 登錄號
        english: Accession number
        required: yes
        refers: rubbing
        # All of these follow from the members, and are not entered.
        covers:
          rubbings/serial: [資料庫類別, 叢拓子項/拓片題名, 數量]
          rubbings/rubbing: 叢拓資料
        path:
          - crm:P141_assigned
          - record → crm:P46_is_composed_of

  count:
    label: 數量
    english: Number of rubbings
    cdwa: 1.4.1
    counts: members
    reader: count
    suffix: 幅
    path: crm:P57_has_number_of_parts

  remarks: {element: 備註, english: Remarks, cdwa: 20.4, path: crm:P3_has_note}

row_fields:
  access: {pattern: access}
  log: {pattern: added log}
  remark: {pattern: remark}
