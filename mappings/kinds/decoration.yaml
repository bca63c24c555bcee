# A motif with which objects are decorated.
zh: 紋飾
en: Decorations
class: js:Decoration
key: ["{number}", "{name}"]
label: ["{name}", "{number}"]
cited: "{name}[#{number}]"
aliases: ["{name}", "{other_names}"]
summary: [broader]
includes: [term authority, authority]

fields:
  number: {pattern: authority number, example: T0001}

  name: {pattern: name, column: 基本資料/紋飾名稱, cdwa: 30.2, authority: decoration}

  other_names: {}

  broader:
    column: 基本資料/上位詞
    english: Broader term
    cdwa: 30.4
    is_broader: yes
    links: decoration
    path: crm:P127_has_broader_term
