# The stamp itself. Each mark that it left is an impression, on a rubbing.
zh: 印章
en: Seals
class: js:Seal
key: "[{owner}：]{legend}"
label: "{legend}"
cited: "{legend}"
summary: [owner]
states: crm:P2_has_type → code:object-type/seal

fields:
  legend:
    column: 基本資料/印文
    english: Legend
    required: yes
    cdwa: 8.1
    search: [simple, advanced, brief]
    path: crm:P128_carries → js:Legend → crm:P190_has_symbolic_content

  owner:
    pattern: actor
    column: 基本資料/印主
    english: Seal owner
    cdwa: 8.3
    search: [simple, advanced, brief]
    path: crm:P51_has_former_or_current_owner

row_fields:
  access: {pattern: access}
  remark: {pattern: remark}
