# The stamp itself. Each mark that it left is an impression, on a rubbing.
zh: 印章
en: Seals
class: js:Seal
key: ["{number}", "[{owner}：]{legend}"]
label: ["{legend}", "{number}"]
cited: "{legend}"
aliases: "[{owner}：]{legend}"
summary: [owner]
states: crm:P2_has_type → code:object-type/seal

fields:
  number:
    pattern: authority number
    also: {rubbings/rubbing: 印記/印記編號}
    example: S0001
    authority: seal

  legend:
    column: 基本資料/印文
    also: {rubbings/rubbing: 印記/印文}
    english: Legend
    cdwa: 8.1
    search: [simple, advanced, brief]
    reader: legend
    path: crm:P128_carries → js:Legend → crm:P190_has_symbolic_content → value.text

  owner:
    pattern: actor
    column: 基本資料/印主
    also: {rubbings/rubbing: 印記/印主}
    english: Seal owner
    cdwa: 8.3
    search: [simple, advanced, brief]
    facet: seal_owner
    path: crm:P51_has_former_or_current_owner

row_fields:
  access: {pattern: access}
  log: {pattern: added log}
  remark: {pattern: remark}
