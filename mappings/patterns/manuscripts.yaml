# What the three levels of the manuscripts' catalogue share, and the longer sections of each.

manuscript access:
  element: 使用限制
  english: Access
  public: no
  cdwa: 22.1
  codes: ms-access
  default: 限制
  path: js:access
  term: {under: crm:P2_has_type, zh: 記錄開放或暫不公開。, en: Whether a record is open or held back.}

# 雲南省楚雄彝族自治州武定縣 names three places, each within the one before.
address:
  reader: address
  pieces:
    within: {}
    place: {links: place, with: {within: within}, path: crm:P89_falls_within, facet: place}

translators:
  pattern: actor
  english: Translator
  repeatable: yes
  separator: 、
  cdwa: 8.3
  search: advanced
  path: crm:P94i_was_created_by → js:Translating → crm:P14_carried_out_by

# The pronunciation stands above its gloss. The specification leaves the layout to an attachment, which is lost.
glossed phrases:
  english: Pronunciation and gloss
  repeatable: yes
  ordered: yes
  cdwa: 8.1
  display: ["{pronunciation}[\n{gloss}]", "{gloss}"]
  fields:
    pronunciation:
      element: 讀音
      english: Pronunciation
      search: [simple, advanced]
      reader: phonetic
      path: js:pronunciation
      term: {under: crm:P3_has_note, zh: 以國際音標記錄的讀音。, en: "How a phrase is read aloud, in the International Phonetic Alphabet."}
    gloss:
      element: 直譯
      english: Gloss
      search: [simple, advanced]
      path: js:gloss
      term: {under: crm:P3_has_note, zh: 與讀音逐詞對應的詞意。, en: "What a phrase means, word for word."}

sound and meaning:
  english: Sound and meaning
  search: simple
  path: js:soundAndMeaning
  term: {under: crm:P3_has_note, zh: 一個字的發音與字義。, en: How one glyph is pronounced and what it means.}


# 編目釋讀. Its own flag hides all of it, the manuscript's makers and dates included.

interpretation of a manuscript:
  element: 編目釋讀
  english: Interpretation
  optional: yes
  shown_if: access
  cdwa: 18.1
  path: crm:P70i_is_documented_in → js:Interpretation
  parts: [js:OriginalTitle, js:ManuscriptUse, js:Translating]
  fields:
    access: {pattern: manuscript access}

    title_phrases:
      pattern: glossed phrases
      element: 標題讀音與直譯
      cdwa: 3.1
      is_name: yes
      path: record → crm:P102_has_title → js:OriginalTitle → crm:P106_is_composed_of → js:GlossedPhrase

    title_meaning:
      element: 標題句意
      english: Meaning of the title
      cdwa: 3.1
      is_name: yes
      search: [simple, advanced]
      path:
        - js:OriginalTitle → crm:P73_has_translation → js:FreeTranslation → crm:P190_has_symbolic_content
        - record → crm:P102_has_title → js:OriginalTitle

    title_drawing:
      element: 標題原文影像檔名
      english: Drawing of the title
      cdwa: 26.1
      refers: image
      path: record → crm:P102_has_title → js:OriginalTitle → crm:P138i_has_representation

    title_glyphs:
      element: 標題原文分字讀音與解釋
      english: Glyphs of the title
      repeatable: yes
      ordered: yes
      cdwa: 3.1
      is_name: yes
      display: ["{letter}[：{meaning}]", "{meaning}"]
      path: record → crm:P102_has_title → js:OriginalTitle → crm:P106_is_composed_of → js:ExplainedGlyph
      fields:
        letter:
          element: 原文代號
          english: Letter
          distinct: yes
          codes: ms-character-code
          path: js:glyphLetter
          term: {under: crm:P2_has_type, zh: 標題圖檔上標示一個字的代號。, en: The letter that marks a glyph on the drawing of a title.}
        meaning: {pattern: sound and meaning, element: 分字讀音與解釋}

    abstract:
      element: 內容摘要
      english: Abstract
      cdwa: 18.1.1
      search: [simple, advanced]
      path: js:abstract
      term: {under: crm:P3_has_note, zh: 內容的摘要。, en: A summary of what a text says.}

    context:
      element: 文書使用情境
      english: Context of use
      cdwa: 17.1
      search: simple
      path: record → crm:P16i_was_used_for → js:ManuscriptUse → crm:P3_has_note

    topics:
      element: 主題
      english: Topic
      repeatable: yes
      separator: 、
      cdwa: 16.2
      search: [simple, advanced]
      path: record → js:topic
      term: {under: crm:P3_has_note, zh: 內容的類別，如歌謠、巫事。, en: "The kind of content, such as songs or rites."}

    contributions:
      element: 貢獻者
      english: Contributors
      repeatable: yes
      separator: ；
      cdwa: 4.1
      search: [simple, advanced]
      reader: contribution
      display: "[{role}：]{people}"
      path: record → crm:P108i_was_produced_by → js:Production → crm:P9_consists_of → js:Contribution
      pieces:
        role: {cdwa: 4.1.4, codes: contributor-role, free_text: yes, path: crm:P2_has_type}
        people: {pattern: actor, repeatable: yes, separator: 、, cdwa: 4.1.3, path: crm:P14_carried_out_by}

    # A book was made at one time, which falls within each of the three dates.
    date:
      element: 年代
      english: Date
      cdwa: 4.2
      path: record → crm:P108i_was_produced_by → js:Production → crm:P4_has_time-span → js:TimeSpan
      fields:
        native:
          pattern: time-span
          element: 原族群曆法紀年
          english: Date in the people's own calendar
          path: crm:P86_falls_within → js:NativeDate
        chinese:
          pattern: time-span
          element: 中國紀年
          english: Chinese date
          search: [simple, advanced]
          path: crm:P86_falls_within → js:ChineseDate
        western:
          pattern: time-span
          element: 西元紀年
          english: Western date
          search: advanced
          path: crm:P86_falls_within → js:WesternDate

    regions:
      pattern: address
      element: 使用地區
      english: Region of use
      repeatable: yes
      separator: 、
      cdwa: 17.4.1
      search: [simple, advanced]
      path: record → crm:P16i_was_used_for → js:ManuscriptUse → crm:P7_took_place_at → js:Locality

    translators: {pattern: translators, element: 譯著者}

    translated:
      pattern: time-span
      element: 譯著日期
      english: Date of translation
      cdwa: 8.8
      format: YYYY/MM/DD
      path: crm:P94i_was_created_by → js:Translating → crm:P4_has_time-span → js:TimeSpan


# 影像檔案資料. Its 影像檔名 and 使用限制 are those that every image has.

image of a manuscript:
  spec: manuscripts
  record: image
  fields:
    of_manuscript:
      label: 文書影像
      english: Image of a manuscript
      optional: yes
      cdwa: 26.2
      fields:
        manuscript:
          element: 文書登錄號
          english: Manuscript
          cdwa: 26.2.8
          search: advanced
          refers: manuscript
          path: js:fromManuscript
          term: {under: crm:P67_refers_to, zh: 影像原件所屬的文書。, en: The manuscript to which the original of an image belongs.}

        resource_type:
          element: 原件屬性
          english: Taken from
          cdwa: 26.2.9.2
          search: advanced
          codes: ms-resource-type
          default: 文書內文
          path: js:resourceType
          term: {under: crm:P2_has_type, zh: 影像原件的性質，如內文或字條。, en: "What an image was taken from, such as a page or a slip."}

        subordinate_images:
          element: 從屬影像檔名
          covers: {manuscripts/page: 從屬影像檔名}
          english: Subordinate images
          repeatable: yes
          separator: 、
          distinct: yes
          cdwa: 26.2.14
          refers: image
          path: js:subordinateImage
          term: {under: crm:P67_refers_to, zh: 從屬於此影像原件的註記或字條的影像。, en: An image of a note or a slip that belongs with what this image shows.}

        colour:
          element: 影像類型
          english: Colour
          cdwa: 26.2.7
          codes: ms-image-type
          default: C
          path: js:colourMode
          term: {under: crm:P2_has_type, zh: 影像是灰階或全彩。, en: Whether an image is in greyscale or in full colour.}

        display_order: {pattern: display order, cdwa: 26.2}

        creations:
          element: 創作資訊
          english: Creation
          repeatable: yes
          cdwa: 26.2.10
          is_credit: yes
          display: ["{creators}[，{method}][，{date}]", "{method}[，{date}]", "{date}"]
          path: crm:P94i_was_created_by → js:ImageMaking
          fields:
            creators:
              pattern: actor
              element: 創作者
              english: Creator
              repeatable: yes
              separator: 、
              path: crm:P14_carried_out_by
            method:
              element: 創作形式
              english: Method
              cdwa: 26.2.2
              codes: ms-creation-method
              path: crm:P32_used_general_technique
            date: {pattern: date, element: 創作日期, english: Date, cdwa: 26.2.6, format: YYYY/MM/DD}

        caption:
          element: 說明
          english: Caption
          cdwa: 26.2.9
          search: simple
          path: js:description
          term: {under: crm:P3_has_note, zh: 介紹性的一段文字。, en: A passage that introduces something.}

        file_format:
          element: 檔案格式
          english: File format
          cdwa: 26.2.5
          codes: ms-file-format
          default: TIF
          path: js:masterFormat
          term: {under: crm:P2_has_type, zh: 原始影像檔的格式。, en: The format of an image's master file.}

        pixels:
          element: 影像寬高
          english: Width by height
          cdwa: 26.2.4
          reader: pixels
          pieces:
            width:
              label: 影像寬度
              english: Width in pixels
              reader: count
              path: js:pixelWidth
              term: {under: crm:P3_has_note, zh: 原始影像橫向的像素數。, en: The number of pixels across a master image.}
            height:
              label: 影像高度
              english: Height in pixels
              reader: count
              path: js:pixelHeight
              term: {under: crm:P3_has_note, zh: 原始影像縱向的像素數。, en: The number of pixels down a master image.}

        resolution:
          element: 解析度
          english: Resolution
          cdwa: 26.2.4
          reader: count
          suffix: DPI
          path: js:dotsPerInch
          term: {under: crm:P3_has_note, zh: 原始影像每英寸的像素數。, en: The resolution of a master image in dots per inch.}

        file_size:
          element: 檔案大小
          english: File size
          cdwa: 26.2.4
          reader: decimal
          suffix: MB
          path: js:megabytes
          term: {under: crm:P3_has_note, zh: 原始影像檔的大小，以 MB 計。, en: The size of a master file in megabytes.}

        compression:
          element: 壓縮比
          english: Compression ratio
          cdwa: 26.2.5
          reader: identifier
          path: js:compressionRatio
          term: {under: crm:P3_has_note, zh: 影像檔的壓縮比。, en: The ratio by which an image file is compressed.}
