# An excavated or collected object, or one set of human remains.
zh: 遺物
en: Artifacts
class: js:Artifact
spec: archaeology
record: common
key: "{number}"
label: "{number}"
cited: "{number}"

fields:
  number:
    element: 典藏記錄段/典藏單位/登錄號
    english: Registration number
    required: yes
    cdwa: 21.2.3
    search: [simple, advanced, brief]
    reader: registration number
    path:
      - js:accessionNumber
      - crm:P48_has_preferred_identifier → js:AccessionNumber → crm:P190_has_symbolic_content

row_fields:
  access: {pattern: access}
  remark: {pattern: remark}
