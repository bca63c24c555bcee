# Structures of the archaeology catalogue that belong to one level: a site's divisions, a tomb's parts, a find's subjects.

# Many places share a name. The cell may give the way down to one: 河南　安陽.
division:
  expected: yes
  repeatable: yes
  separator: 、
  cdwa: 29.6
  is_broader: yes
  search: [simple, advanced]
  links: place

# That a tomb lacks a part is an observation too, so what is stated is the report and not the part.
tomb part:
  record: tomb
  cdwa: 1.4
  display: "{present}[，{descriptions}]"
  fields:
    present: {element: 有／無, english: Present, search: advanced, codes: ar-presence, path: crm:P141_assigned}
    descriptions: {element: 描述, english: Description, repeatable: yes, path: crm:P3_has_note}

subject list:
  repeatable: yes
  separator: 、
  search: [simple, advanced]

human remains:
  element: 人骨
  record: human-remains
  english: Human remains
  cdwa: 13.1
  path: crm:P140i_was_attributed_by → js:SkeletalReport
  fields:
    head_direction:
      element: 頂向
      english: Head towards
      cdwa: 12.1
      path: js:headDirection
      term: {under: crm:P3_has_note, zh: 人骨頭頂所朝的方向。, en: The direction in which the crown of the head lay.}
    facing:
      element: 面向
      english: Facing
      cdwa: 12.1
      path: js:facing
      term: {under: crm:P3_has_note, zh: 人骨面部所朝的方向。, en: The direction in which the face was turned.}
    posture:
      element: 姿勢
      english: Posture
      cdwa: 12.1
      search: advanced
      path: js:posture
      term: {under: crm:P3_has_note, zh: 人骨出土時的姿勢。, en: The posture in which a skeleton lay.}
    sex:
      element: 性別
      english: Sex
      search: advanced
      path: js:skeletalSex
      term: {under: crm:P3_has_note, zh: 依骨骼判定的性別。, en: The sex that a skeleton indicates.}
    age:
      element: 年齡
      english: Age
      path: js:skeletalAge
      term: {under: crm:P3_has_note, zh: 依骨骼判定的死亡年齡。, en: The age at death that a skeleton indicates.}
