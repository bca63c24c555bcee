# Slips that belong together (合編): a set, a reconstructed roll, or joined fragments.
# A row of its own describes it, or the 合編資料 columns of its slips do.
zh: 漢簡合編
en: Sets of Han slips
class: js:SlipSet
spec: han-slips
record: slip-set
key: "{number}"
label: ["{title} {number}", "合編 {number}"]
cited: "{number}"
summary: [relation, quantity]
sections:
  合編資料: 合編資料 Set
  編目紀錄: 編目記錄 Cataloguing

fields:
  number:
    element: 合編資料/合編遺物編號
    english: Set number
    cdwa: 21.2.3
    search: [simple, advanced, brief]
    from: "Z{members.1.slip}"
    reader: slip set number
    path:
      - js:accessionNumber
      - crm:P48_has_preferred_identifier → js:AccessionNumber → crm:P190_has_symbolic_content

  title:
    column: 合編資料/合編名稱
    english: Title of the set
    cdwa: 3.1
    is_name: yes
    search: [simple, advanced, brief]
    path: js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content

  relation:
    element: 合編資料/合編關係
    english: Relation
    cdwa: 20.1.1
    search: advanced
    codes: han-set-relation
    path: js:slipRelation
    term: {under: crm:P2_has_type, zh: 合編的簡牘是成套復原或殘片綴合。, en: Whether slips form a roll or are fragments that join.}

  description:
    element: 合編資料/合編說明
    english: Description of the set
    cdwa: 18.1
    search: [simple, advanced]
    path: js:description
    term: {under: crm:P3_has_note, zh: 介紹性的一段文字。, en: A passage that introduces something.}

  members:
    element: 合編資料
    label: 合編子項
    english: Members
    repeatable: yes
    separator: " + "
    ordered: yes
    named_by: slip
    cdwa: 1.4
    display: "{slip}"
    path: crm:P140i_was_attributed_by → js:SlipPlacement
    fields:
      slip:
        element: 合編子項
        required: yes
        zeros_matter: yes
        refers: slip
        path:
          - crm:P141_assigned
          - record → crm:P46_is_composed_of

  quantity:
    element: 合編資料/部件數量
    english: Number of members
    cdwa: 1.4.1
    counts: members
    reader: count
    suffix: 枚
    path: crm:P57_has_number_of_parts

row_fields:
  aggregation: {pattern: slip aggregation, fixed: 合編}
  cataloguing: {pattern: slip cataloguing}
  access: {pattern: access}
  log: {pattern: added log}
  remark: {pattern: remark}
