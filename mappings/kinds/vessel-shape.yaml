# A form of vessel, or a feature of one.
zh: 器形
en: Vessel shapes
class: js:VesselShape
key: ["{number}", "{name}"]
label: ["{name}", "{number}"]
cited: "{name}[#{number}]"
aliases: ["{name}", "{other_names}"]
summary: [broader]
includes: [term authority, authority]

fields:
  number: {pattern: authority number, example: T0001}

  name: {pattern: name, column: 基本資料/器形名稱, cdwa: 30.2, authority: vessel-shape}

  other_names: {}

  broader:
    column: 基本資料/上位詞
    english: Broader term
    cdwa: 30.4
    is_broader: yes
    links: vessel-shape
    path: crm:P127_has_broader_term
