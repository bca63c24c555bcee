# An exhibition in which artifacts were shown.
zh: 展覽
en: Exhibitions
class: js:Exhibition
key: ["{number}", "{name}"]
label: ["{name}", "{number}"]
cited: "{name}[#{number}]"
aliases: ["{name}", "{other_names}"]
summary: [dates, organizers]
years: [dates]
includes: [authority]

fields:
  number: {pattern: authority number, example: E0001}

  name: {pattern: name, column: 基本資料/展覽名稱, cdwa: 24.2, authority: exhibition}

  other_names: {}

  dates: {pattern: day, column: 基本資料/展期, english: Dates, cdwa: 24.7.2}

  organizers:
    column: 基本資料/主辦單位
    english: Organizer
    repeatable: yes
    separator: 、
    cdwa: 24.5
    links: organization
    path: crm:P14_carried_out_by
