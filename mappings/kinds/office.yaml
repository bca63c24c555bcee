# A post in the government (官職), as documents name it.
zh: 官職
en: Offices
class: js:Office
key: ["{number}", "{name}"]
label: ["{name}", "{number}"]
cited: "{name}[#{number}]"
aliases: ["{name}", "{other_names}"]
summary: [broader]
includes: [term authority, authority]

fields:
  number: {pattern: authority number, example: T0001}

  name: {pattern: name, column: 基本資料/官職名稱, cdwa: 30.2, authority: office}

  other_names: {}

  broader:
    column: 基本資料/上位詞
    english: Broader term
    cdwa: 30.4
    is_broader: yes
    links: office
    path: crm:P127_has_broader_term
