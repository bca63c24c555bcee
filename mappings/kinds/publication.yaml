# A book or journal, known by the title under which records cite it.
zh: 書刊
en: Publications
class: js:Publication
key: "{title}"
label: "{title}"
cited: "{title}"

fields:
  title:
    column: 基本資料/題名
    english: Title
    required: yes
    cdwa: 27.2.2.1
    search: [simple, advanced, brief]
    reader: title
    path: js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content

row_fields:
  access: {pattern: access}
  remark: {pattern: remark}
