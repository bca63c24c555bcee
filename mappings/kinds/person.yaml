# A collector, seal owner, author or other individual.
zh: 人物
en: People
class: js:Person
key: "{name}"
label: "{name}"
cited: "{name}"
marked: 個人

fields:
  name:
    column: 基本資料/姓名
    english: Name
    required: yes
    cdwa: 28.2
    search: [simple, advanced, brief]
    reader: name
    path: crm:P1_is_identified_by → js:Name → crm:P190_has_symbolic_content

row_fields:
  access: {pattern: access}
  remark: {pattern: remark}
