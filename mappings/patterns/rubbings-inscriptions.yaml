# 銘刻: the texts that a rubbing shows, on the same paths as the inscription of a bronze.

rubbed inscriptions:
  element: 銘刻
  english: Inscriptions
  repeatable: yes
  named_by: order
  in_order_of: order
  cdwa: 8.1
  display: ["銘刻 {order}[：{position}]", "{position}"]
  path:
    - crm:P128_carries → js:Inscription
    - crm:P56_bears_feature → js:InscribedArea → crm:P128_carries → js:Inscription
  parts: [js:Writing]
  fields:
    order: {pattern: display order}

    authors:
      pattern: credited author
      cdwa: 8.3
      path: crm:P94i_was_created_by → js:Writing → crm:P9_consists_of → js:AuthorsPart
      fields:
        role: {codes: ru-inscription-role}

    scripts:
      element: 書體
      english: Script
      repeatable: yes
      separator: 、
      cdwa: 8.6
      search: advanced
      codes: ru-script
      path: js:script
      term: {under: crm:P2_has_type, zh: 銘文的書體。, en: The style of script of an inscription.}

    lines:
      element: 行款/行數
      english: Lines
      reader: count
      suffix: 行
      path: js:lineCount

    characters:
      element: 行款/字數
      english: Characters
      repeatable: yes
      separator: ；
      display: "[{type} ]{count}"
      path: crm:P43_has_dimension → js:CharacterTally
      fields:
        type: {element: 類別, english: What is counted, codes: ru-count-type, path: crm:P2_has_type}
        count: {element: 內容, english: Count, reader: count, suffix: 字, path: crm:P90_has_value}

    direction:
      element: 文向
      english: Direction
      cdwa: 8.9
      codes: ru-text-direction
      path: js:directionOfText
      term: {under: crm:P2_has_type, zh: 銘刻文字行文的方向。, en: The direction in which an inscription runs.}

    position:
      element: 位置
      english: Position
      cdwa: 8.4
      path: js:InscribedArea → js:partOfObject

    method:
      element: 製作方式/類別
      label: 製作方式
      english: How it was made
      cdwa: 8.2
      codes: ru-making-type
      path: js:InscribedArea → js:inscribingMethod
      term: {under: crm:P2_has_type, zh: 銘刻文字製作方式的種類。, en: The way in which characters were put on an object.}

    method_description:
      element: 製作方式/描述
      label: 製作方式描述
      english: Description of the making
      cdwa: 8.2
      codes: ru-making-description
      free_text: yes
      path: js:InscribedArea → js:inscribingDetail
      term: {under: crm:P2_has_type, zh: 銘刻文字製作方式的細節。, en: A detail of how characters were put on an object.}

    languages:
      element: 語文
      english: Language
      repeatable: yes
      separator: 、
      cdwa: 8.5
      codes: ru-language
      path: crm:P72_has_language

    transcriptions:
      pattern: statement on an inscription
      element: 楷定
      english: Transcriptions
      path:
        - js:hasTranscription → js:Transcription
        - js:Transcription → crm:P129_is_about → js:Inscription

    readings:
      pattern: statement on an inscription
      element: 釋文
      english: Readings
      path:
        - js:hasReading → js:Reading
        - js:Reading → crm:P129_is_about → js:Inscription
        - crm:P140i_was_attributed_by → js:ReadingClaim → crm:P141_assigned → js:Reading
        - js:ReadingClaim → crm:P177_assigned_property_of_type → code:assertion/reading
      fields:
        source: {path: js:ReadingClaim → crm:P70i_is_documented_in → js:Citation}

    # Here an opinion may find the text genuine, so it assigns no type.
    forgery_opinions:
      pattern: statement on an inscription
      element: 辨偽
      english: Forgery opinions
      cdwa: 19.1
      path: js:InscribedArea → crm:P41i_was_classified_by → js:ForgeryOpinion
      fields:
        text: {path: crm:P3_has_note, search: [simple, advanced]}

    remarks: {element: 備註, english: Remarks, cdwa: 8.9, path: crm:P3_has_note}
