# A chime of bells or a set of vessels. A bronze joins it by giving its code under 同組器.
zh: 同組器
en: Sets of bronzes
class: js:BronzeSet
key: "{code}"
label: "同組器 {code}"
cited: "{code}"

fields:
  code:
    column: 基本資料/器組碼
    english: Set code
    required: yes
    cdwa: 20.3
    reader: set code
    authority: bronze-set
    format: "00000"
    path: js:setNumber
    term: {under: crm:P3_has_note, zh: 器組本身的編號。, en: The code by which a set is known.}

row_fields:
  access: {pattern: access}
  log: {pattern: added log}
  remark: {pattern: remark}
