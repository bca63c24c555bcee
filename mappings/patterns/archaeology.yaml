# What the levels of the archaeology catalogue share. A core field is `expected`, unless it is a number or a name.

day:
  pattern: date
  format: DD-MM-YYYY

days:
  display: "{span}"
  fields:
    start: {element: 起, english: From, reader: date, format: DD-MM-YYYY}
    end: {element: 迄, english: To, reader: date, format: DD-MM-YYYY}
    span: {pattern: day, from: ["{start}~{end}", "{start}~", "?~{end}"]}

participants:
  repeatable: yes
  separator: 、
  display: ["{name}（{organization}，{title}）", "{name}[（{organization}）][（{title}）]"]
  path: crm:P9_consists_of → js:Participation
  fields:
    name:
      element: 姓名
      english: Name
      repeatable: yes
      separator: 、
      search: advanced
      links: person
      path: crm:P14_carried_out_by
    title:
      element: 職稱／身份
      english: Title
      path: js:participantTitle
      term: {under: crm:P3_has_note, zh: 參與者當時的職稱或身份。, en: The title or capacity in which someone took part.}
    organization:
      element: 團體／單位
      english: Organization
      links: organization
      path: js:onBehalfOf
      term: {under: crm:P11_had_participant, zh: 參與者當時所屬的機構。, en: The body for which someone took part.}


# 系統管理段

record identifier:
  element: 系統管理段/記錄識別碼
  english: Record identifier
  unique: yes
  public: no
  cdwa: 25.7
  reader: identifier
  path: js:recordIdentifier
  term: {under: crm:P3_has_note, zh: 記錄在資料庫中的識別碼。, en: The identifier of a record in its database.}

record type:
  element: 系統管理段/記錄類型
  english: Type of record
  display: "{discipline}，{level}"
  fields:
    discipline:
      element: 組別
      english: Discipline
      cdwa: 2.1
      codes: ar-discipline
      default: 考古學
      path: js:discipline
      term: {under: crm:P2_has_type, zh: 記錄所屬的學門。, en: The discipline to which a record belongs.}
    level:
      element: 內容別
      english: Level
      cdwa: 1.1
      codes: ar-record-level
      path: js:recordLevel
      term: {under: crm:P2_has_type, zh: 記錄在考古目錄中的層級。, en: The level of a record in the archaeology catalogue.}

archaeological cataloguing:
  element: 系統管理段
  label: 編目記錄
  english: Cataloguing
  public: no
  path: crm:P140i_was_attributed_by → js:Cataloguing
  fields:
    language:
      element: 編目語文
      english: Language of cataloguing
      cdwa: 25.8
      codes: cataloguing-language
      default: chi
      path: js:cataloguingLanguage
      term: {under: crm:P2_has_type, zh: 記錄所用的語言。, en: The language in which a record is written.}
    name:
      element: 編目員/人名
      english: Cataloguer
      expected: yes
      cdwa: 25.2
      auto: cataloguer
      path: js:cataloguer
      term: {under: crm:P3_has_note, zh: 建立記錄者的姓名或帳號。, en: The name or account of whoever made a record.}
    unit:
      element: 編目員/單位
      english: Cataloguer's unit
      expected: yes
      cdwa: 25.1
      of_account: unit
      path: js:cataloguingUnit
      term: {under: crm:P3_has_note, zh: 編目員所屬的單位。, en: The unit in which the cataloguer works.}
    country:
      element: 編目員/國家
      english: Cataloguer's country
      cdwa: 25.1
      codes: cataloguing-country
      path: js:cataloguingCountry
      term: {under: crm:P2_has_type, zh: 編目單位所在的國家。, en: The country of the cataloguing unit.}
    date:
      pattern: day
      element: 編目日期
      english: Date of cataloguing
      expected: yes
      cdwa: 25.5
      auto: today


# 典藏記錄段

registration number:
  element: 典藏記錄段/典藏單位/登錄號
  english: Registration number
  required: yes
  cdwa: 21.2.3
  search: [simple, advanced, brief]
  reader: field number
  path:
    - js:accessionNumber
    - crm:P48_has_preferred_identifier → js:AccessionNumber → crm:P190_has_symbolic_content

inventory number:
  repeatable: yes
  separator: 、
  cdwa: 23.8
  search: [simple, advanced]
  reader: identifier


# 基本著錄

english name:
  element: 基本著錄/名稱/英文名稱
  english: English name
  repeatable: yes
  cdwa: 3.1
  is_name: yes
  search: [simple, advanced]
  reader: english
  path: crm:P1_is_identified_by → js:EnglishName → crm:P190_has_symbolic_content

foreign name:
  element: 基本著錄/名稱/其他語文名稱
  english: Name in another language
  repeatable: yes
  cdwa: 3.1
  is_name: yes
  search: [simple, advanced]
  reader: foreign name
  path: crm:P1_is_identified_by → js:ForeignName → crm:P190_has_symbolic_content


# A site comes into being by being named, so what a record needs is asked only of its own row.
# shapes/rules/archaeology.ttl asks for the name.
archaeological record:
  spec: archaeology
  record: common
  row_fields:
    name:
      pattern: name
      element: 基本著錄/名稱/中文名稱
      cdwa: 3.1
      is_name: yes
      path: js:preferredName → js:Name → crm:P190_has_symbolic_content
    other_names:
      element: 基本著錄/名稱/中文名稱/其它名稱
      english: Other names
      expected: yes
      repeatable: yes
      separator: 、
      cdwa: 3.1
      is_name: yes
      search: [simple, advanced]
      reader: name
      path: crm:P1_is_identified_by → js:OtherName → crm:P190_has_symbolic_content
    english_names: {pattern: english name}
    foreign_names: {pattern: foreign name}
    periods:
      pattern: time-span
      element: 基本著錄/年代
      english: Period
      expected: yes
      repeatable: yes
      separator: ；
      cdwa: 5.2
      search: [simple, advanced, brief]
      authority: culture-period
      path: crm:P140i_was_attributed_by → js:Dating → crm:P141_assigned → js:TimeSpan
    phases:
      element: 基本著錄/年代/分期
      english: Phase
      expected: yes
      repeatable: yes
      separator: 、
      cdwa: 5.2
      search: advanced
      facet: period
      codes: ar-phase
      path: js:stratigraphicPhase
      term: {under: crm:P2_has_type, zh: 依地層疊壓所定的分期。, en: The phase to which stratigraphy assigns something.}

    site:
      element: 系統管理段/所屬遺址名稱
      label: 所屬遺址
      english: Site
      expected: yes
      cdwa: 17.3.1
      search: [simple, advanced, brief]
      facet: place
      links: site
      path: [js:ofSite, crm:P46i_forms_part_of]
    record_type: {pattern: record type}
    work_language:
      element: 系統管理段/作品語文
      english: Language of the work
      cdwa: 8.5
      codes: work-language
      path: js:languageOfWork
      term: {under: crm:P2_has_type, zh: 文物或田野記錄所用的語文。, en: The language of an object or of its field records.}
    record_identifier: {pattern: record identifier, from: "{number}"}
    cataloguing: {pattern: archaeological cataloguing}

    # Of a site, a unit or a feature, it is the field records that are held.
    storage:
      element: 典藏記錄段/典藏單位/典藏位置
      english: Storage location
      expected: yes
      public: no
      cdwa: 21.2.4
      search: advanced
      path: js:storedAt
      term: {under: crm:P3_has_note, zh: 文物或檔案存放的排架號。, en: The shelf mark of an object or of its field records.}
    # Core, but the specification says not to fill it for now.
    holder:
      element: 典藏記錄段/典藏單位/名稱
      label: 典藏單位
      english: Holder
      cdwa: 21.2
      search: advanced
      facet: holder
      codes: ar-holder
      path: js:heldInCollection
      term: {under: crm:P2_has_type, zh: 文物或檔案所屬的館藏。, en: The collection that holds an object or its field records.}
    holder_country:
      element: 典藏記錄段/典藏單位/國家
      label: 典藏國家
      english: Holder's country
      expected: yes
      cdwa: 21.2
      codes: cataloguing-country
      path: js:countryOfCollection
      term: {under: crm:P2_has_type, zh: 典藏單位所在的國家。, en: The country of the collection that holds something.}

    files:
      pattern: media files
      element: 重製段/檔案資訊
      record: media
      fields:
        file_access: {element: 限制開放}

    access: {pattern: access}
    remark: {pattern: remark}


# Where a feature or a find lay, and when it was dug. The kind has js:Discovery among its `parts`.
archaeological context:
  spec: archaeology
  record: artifact
  fields:
    find_place:
      element: 出土地點
      english: Found in
      cdwa: 17.3.2
      search: [simple, advanced, brief]
      refers: [feature, unit]
      path:
        - js:foundIn
        - sci:O19i_was_object_encountered_through → js:Discovery → crm:P8_took_place_on_or_within
    position:
      element: 出土地點/位置
      english: Position
      cdwa: 17.3.2
    depth:
      pattern: measurements
      element: 出土地點/墓／坑深度
      english: Depth
      cdwa: 17.3.2
      measures: 深
      path: sci:O19i_was_object_encountered_through → js:Discovery → crm:P9_consists_of → js:Measuring
      pieces:
        measures: {path: crm:P40_observed_dimension → js:Dimension}
    excavated:
      pattern: days
      element: 發掘日期／出土日期
      record: feature
      english: Date of excavation
      cdwa: 17.3.4
      path: sci:O19i_was_object_encountered_through → js:Discovery


# What a person's row may add. Name, other names, birth and death are the person's own fields.
archaeologist:
  spec: archaeology
  record: common
  fields:
    english_names: {pattern: english name, cdwa: 28.2, is_name: no}
    foreign_names: {pattern: foreign name, cdwa: 28.2, is_name: no}
    education:
      element: 學歷
      record: archaeologist
      english: Education
      cdwa: 28.11
      path: js:education
      term: {under: crm:P3_has_note, zh: 人物的學歷。, en: Where and what a person studied.}
    biography:
      element: 傳記
      record: archaeologist
      english: Biography
      repeatable: yes
      cdwa: 28.3
      search: simple
      path: js:biography
      term: {under: crm:P3_has_note, zh: 人物傳記的一段。, en: A passage of a person's biography.}
    works:
      element: 著作目錄
      record: archaeologist
      english: Works
      repeatable: yes
      separator: ；
      cdwa: 28.17
      links: publication
      authority: bibliography
      path: crm:P14i_performed → js:Authorship → crm:P94_has_created
  row_fields:
    record_type:
      pattern: record type
      optional: yes
      fields:
        level: {fixed: 考古學家}
    record_identifier: {pattern: record identifier}
    cataloguing: {pattern: archaeological cataloguing, optional: yes}
    files:
      pattern: media files
      element: 重製段/檔案資訊
      record: media
      covers: {archaeology/archaeologist: 照片編號}
      fields:
        # A person has no registration number with which a file's number could start.
        image: {with: {}}
        file_access: {element: 限制開放}
