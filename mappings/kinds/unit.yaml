# An area, trench or square of an excavation. The specification names the level and gives it no elements of its own.
zh: 發掘單位
en: Excavation units
class: js:ExcavationUnit
spec: archaeology
record: common
key: "{number}"
label: ["{name}", "{number}"]
cited: "{number}"
summary: [number, site]
years: [periods]
includes: [archaeological record]
sections:
  基本著錄: 基本資料 Identification
  系統管理段: 基本資料 Identification
  典藏記錄段/典藏單位/登錄號: 基本資料 Identification
  典藏記錄段: 典藏記錄 Holding
  重製段: 影像資料 Images

fields:
  number: {pattern: registration number}

  within:
    column: 基本著錄/上層發掘單位
    english: Within
    cdwa: 17.3.2
    refers: unit
    path: crm:P46i_forms_part_of

row_fields:
  log: {pattern: added log}
  record_type:
    fields:
      level: {fixed: 發掘單位}
  phases: {expected: no, facet: period}
