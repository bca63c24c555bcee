# A named place. Many share a name, so without a number its key is the whole way down to it: 河南 安陽 小屯村.
zh: 地點
en: Places
class: js:Place
key: ["{number}", "[{within} ]{name}"]
label: ["{name}", "{number}"]
cited: "[{within}　]{name}[（{other_names}）][#{number}]"
aliases: ["[{within} ]{name}", "{name}", "[{within} ]{old_names}", "{old_names}", "[{within} ]{other_names}", "{other_names}"]
summary: [within]
includes: [authority]

fields:
  number: {pattern: authority number, example: G0001}

  name: {pattern: name, column: 基本資料/地名, cdwa: 29.2, authority: place}

  old_names:
    pattern: other names
    column: 基本資料/舊名
    english: Former names
    cdwa: 29.2
    path: crm:P1_is_identified_by → js:FormerName → crm:P190_has_symbolic_content

  other_names: {}

  within:
    column: 基本資料/所在地
    english: Within
    cdwa: 29.6
    is_broader: yes
    facet: place
    links: place
    path: crm:P89_falls_within

  coordinates: {pattern: coordinates, column: 基本資料/座標}
