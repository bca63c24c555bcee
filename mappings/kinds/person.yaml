# A collector, seal owner, author, archaeologist or other individual.
zh: 人物
en: People
class: js:Person
key: ["{number}", "{name}"]
label: ["{name}", "{number}"]
cited: "[（{dynasty}）]{name}[（{other_names}）][#{number}]"
# A 字 alone is too common to stand for anyone.
aliases: ["{name}", "{other_names}", "{art_names}", "{surname}{courtesy_names}", "{surname}{art_names}"]
marked: 個人
summary: [dynasty, born, died]
includes: [authority, archaeologist]
sections:
  基本資料: 基本資料 Identification
  重製段: 影像資料 Images

fields:
  number: {pattern: authority number}

  name:
    pattern: name
    column: 基本資料/姓名
    also: {archaeology/common: 基本著錄/名稱/中文名稱}
    covers: {archaeology/archaeologist: 名稱}
    authority: person

  usual_surname: {from: "{name}", reader: surname, cdwa: 28.2}

  surname:
    column: 基本資料/姓
    english: Surname
    cdwa: 28.2
    from: "{usual_surname}"
    reader: name
    path: js:surname
    term: {under: crm:P3_has_note, zh: 姓氏。, en: A person's family name.}

  courtesy_names:
    pattern: other names
    column: 基本資料/字
    english: Courtesy name
    path: crm:P1_is_identified_by → js:CourtesyName → crm:P190_has_symbolic_content

  art_names:
    pattern: other names
    column: 基本資料/號
    english: Art name
    path: crm:P1_is_identified_by → js:ArtName → crm:P190_has_symbolic_content

  other_names:
    also: {archaeology/common: 基本著錄/名稱/中文名稱/其它名稱}

  dynasty:
    column: 基本資料/朝代
    english: Dynasty
    cdwa: 28.8
    path: js:livedUnder
    term: {under: crm:P3_has_note, zh: 人物所屬的朝代。, en: The dynasty to which a person is reckoned.}

  born:
    pattern: time-span
    column: 基本資料/生年
    also: {archaeology/archaeologist: 出生年月日}
    english: Born
    format: MM-DD-YYYY
    cdwa: 28.4
    path: crm:P98i_was_born → js:Birth → crm:P4_has_time-span → js:TimeSpan

  died:
    pattern: time-span
    column: 基本資料/卒年
    also: {archaeology/archaeologist: 卒年月日}
    english: Died
    format: MM-DD-YYYY
    cdwa: 28.5
    path: crm:P100i_died_in → js:Death → crm:P4_has_time-span → js:TimeSpan

  viaf: {pattern: viaf}

  cbdb:
    column: 附記/CBDB
    english: China Biographical Database
    unique: yes
    cdwa: 27.1
    reader: web identifier
    format: https://cbdb.fas.harvard.edu/cbdbapi/person.php?id={}
    matches: "[0-9]+"
    example: "1762"
    path: rdfs:seeAlso
