# One half-leaf of a manuscript: the section 文書內文資料.
zh: 文書內頁
en: Pages of manuscripts
class: js:ManuscriptPage
spec: manuscripts
record: page
key: "{file}"
label: "{file}"
cited: "{file}"
summary: [manuscript]
hidden_with: manuscript
parts: [js:ManuscriptText, js:Interpretation, js:Translating]
sections:
  文書登錄號: 基本資料 Identification
  全文翻譯: 全文翻譯 Translation
  譯著者: 全文翻譯 Translation
  譯解日期: 全文翻譯 Translation
  系統紀錄檔: 系統紀錄檔 Log

fields:
  # Required, or a page could be published while its manuscript is restricted.
  manuscript:
    element: 文書登錄號
    english: Manuscript
    required: yes
    cdwa: 20.2
    search: [advanced, brief]
    refers: manuscript
    path: crm:P46i_forms_part_of

  file:
    element: 影像檔名
    english: File name
    is_file_name: yes
    required: yes
    cdwa: 26.2.11.1
    search: [simple, advanced, brief]
    reader: identifier
    path: crm:P1_is_identified_by → js:FileName → crm:P190_has_symbolic_content

  image:
    label: 影像
    english: Image
    cdwa: 26.1
    from: "{file}"
    refers: image
    path: crm:P138i_has_representation

  # The specification lists these for the page and for the image. They are typed on the image's record only.
  subordinate_images:
    label: 從屬影像檔名
    english: Subordinate images
    repeatable: yes
    separator: 、
    cdwa: 26.2.14
    borrows: image → of_manuscript.subordinate_images
    refers: image
    path: js:annotationImage
    term: {under: crm:P138i_has_representation, zh: 內頁上中縫註記或黏貼字條的影像。, en: An image of a note in a page's gutter or of a slip pasted on it.}

  glyphs:
    element: 全文翻譯/原文分字讀音與解釋
    english: Glyphs
    repeatable: yes
    ordered: yes
    cdwa: 8.1
    display: ["{drawing}[：{meaning}]", "{meaning}"]
    path: crm:P128_carries → js:ManuscriptText → crm:P106_is_composed_of → js:ExplainedGlyph
    fields:
      drawing:
        element: 影像檔名
        english: Drawing
        distinct: yes
        cdwa: 26.1
        refers: image
        path: crm:P138i_has_representation
      meaning: {pattern: sound and meaning, element: 讀音與字義}

  phrases:
    pattern: glossed phrases
    element: 全文翻譯/內文讀音與直譯
    path: crm:P128_carries → js:ManuscriptText → crm:P106_is_composed_of → js:GlossedPhrase

  translation:
    element: 全文翻譯/漢語語法意譯
    english: Free translation
    indented: yes
    cdwa: 8.1
    search: [simple, advanced]
    path:
      - js:ManuscriptText → crm:P73_has_translation → js:FreeTranslation → crm:P190_has_symbolic_content
      - crm:P128_carries → js:ManuscriptText

  notes:
    element: 全文翻譯/備註
    english: Notes
    repeatable: yes
    cdwa: 8.9
    path: crm:P70i_is_documented_in → js:Interpretation → crm:P3_has_note

  translators:
    pattern: translators
    element: 譯著者
    path: crm:P70i_is_documented_in → js:Interpretation → crm:P94i_was_created_by → js:Translating → crm:P14_carried_out_by

  translated:
    pattern: time-span
    element: 譯解日期
    english: Date of translation
    cdwa: 8.8
    format: YYYY/MM/DD
    path:
      - js:Translating → crm:P4_has_time-span → js:TimeSpan
      - crm:P70i_is_documented_in → js:Interpretation → crm:P94i_was_created_by → js:Translating

row_fields:
  access: {pattern: manuscript access}
  log: {pattern: proofreading log}
  remark: {pattern: remark}
