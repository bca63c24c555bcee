# A named place. Many share a name, so its key is the whole way down to it: 河南 安陽 小屯村.
zh: 地點
en: Places
class: js:Place
key: "[{within} ]{name}"
label: "{name}"
cited: "[{within}　]{name}"
summary: [within]

fields:
  name:
    column: 基本資料/地名
    english: Name
    required: yes
    cdwa: 29.2
    search: [simple, advanced, brief]
    reader: name
    path: crm:P1_is_identified_by → js:Name → crm:P190_has_symbolic_content

  within:
    column: 基本資料/所在地
    english: Within
    cdwa: 29.6
    links: place
    path: crm:P89_falls_within

row_fields:
  access: {pattern: access}
  remark: {pattern: remark}
