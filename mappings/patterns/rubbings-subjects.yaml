# The four subject sections of the rubbings specification, as far as they speak of the sheet and its texts.
# What they say of the stone, vessel or bone itself is in object.yaml and rubbings-original.yaml.

rubbing of a stone relief:
  record: stone-relief
  fields:
    subjects:
      element: 主題／關鍵詞/主題
      english: Subject
      repeatable: yes
      separator: 、
      cdwa: 16.2
      search: [simple, advanced]
      codes: ru-relief-subject
      path: js:reliefSubject
      term: {under: crm:P62_depicts, zh: 畫象所描繪的題材。, en: A theme that a relief shows.}

    keywords:
      element: 主題／關鍵詞/關鍵詞
      english: Keywords
      repeatable: yes
      separator: 、
      cdwa: 16.3
      search: [simple, advanced]
      path: js:reliefKeyword
      term: {under: crm:P3_has_note, zh: 畫象或銘刻中出現的人物、事件或物件。, en: "A person, event or thing in a relief or its text."}

    browse:
      element: 瀏覽
      english: Browse under
      cdwa: 2.1
      display: "{province}[／{class}][／{subclass}]"
      fields:
        province:
          element: 省份
          english: Province
          search: advanced
          facet: relief_province
          codes: ru-browse-province
          path: js:browseProvince
          term: {under: crm:P2_has_type, zh: 畫象瀏覽架構的第一層。, en: The first level of the tree in which reliefs are browsed.}
        class:
          element: 主分類
          english: Class
          search: advanced
          facet: relief_class
          needs: province
          codes: ru-browse-class
          path: js:browseClass
          term: {under: crm:P2_has_type, zh: 畫象瀏覽架構的第二層。, en: The second level of the tree in which reliefs are browsed.}
        subclass:
          element: 次分類
          english: Subclass
          search: advanced
          facet: relief_subclass
          needs: class
          codes: ru-browse-subclass
          path: js:browseSubclass
          term: {under: crm:P2_has_type, zh: 畫象瀏覽架構的第三層。, en: The third level of the tree in which reliefs are browsed.}

rubbing of a bronze:
  record: bronze
  fields:
    rubbed_sizes:
      pattern: measured part
      element: 器物/拓片高廣
      english: Size of what is rubbed
      display: "[{type} ][{size}]"
      fields:
        type: {codes: ru-bronze-rubbing-extent}
        unit: {default: cm}
        size: {pattern: size of a part, from: "{value} {unit}", suffix: ""}

    tally:
      element: 器物/銘器數量
      english: Inscriptions, vessels and lids
      cdwa: 1.4.1
      reads: "[銘{inscriptions}][器{vessels}][蓋{lids}]"
      pieces:
        inscriptions:
          label: 銘文數
          english: Inscriptions shown
          reader: count
          path: js:inscriptionsShown
          term: {under: crm:P3_has_note, zh: 拓片上銘文的數量。, en: How many inscriptions a rubbing shows.}
        vessels:
          label: 器數
          english: Vessels shown
          reader: count
          path: js:vesselsShown
          term: {under: crm:P3_has_note, zh: 拓片上器身的數量。, en: How many vessels a rubbing shows.}
        lids:
          label: 蓋數
          english: Lids shown
          reader: count
          path: js:lidsShown
          term: {under: crm:P3_has_note, zh: 拓片上器蓋的數量。, en: How many lids a rubbing shows.}

rubbing of an oracle bone:
  record: oracle-bone
  fields:
    oracle_inscriptions:
      element: 甲骨刻辭
      english: Oracle-bone inscriptions
      repeatable: yes
      named_by: order
      joins: inscriptions
      cdwa: 8.2
      display: "銘刻 {order}"
      path: crm:P128_carries → js:Inscription
      fields:
        order: {pattern: display order}
        subjects:
          element: 主題
          english: Subject
          repeatable: yes
          separator: 、
          cdwa: 16.2
          search: [simple, advanced]
          codes: ru-oracle-subject
          path: js:oracleSubject
          term: {under: crm:P129_is_about, zh: 甲骨刻辭所涉的事類。, en: A matter with which an oracle-bone inscription deals.}
        type:
          element: 類別
          english: Type of inscription
          search: advanced
          codes: ru-oracle-inscription-type
          path: js:oracleInscriptionType
          term: {under: crm:P2_has_type, zh: 甲骨刻辭的種類。, en: The kind of an oracle-bone inscription.}
        divination:
          element: 卜辭/類別
          label: 卜辭類別
          english: Type of divination
          search: advanced
          codes: ru-divination-type
          path: js:divinationType
          term: {under: crm:P2_has_type, zh: 占卜刻辭的分類。, en: The class of a record of divination.}
        diviners:
          element: 卜辭/貞人名
          english: Diviner
          repeatable: yes
          separator: 、
          cdwa: 8.3
          search: [simple, advanced]
          links: person
          path: js:diviner
          term: {under: crm:P67_refers_to, zh: 卜辭所記主持占卜的人。, en: The person whom an inscription names as having divined.}
        group:
          element: 組別
          english: Diviner group
          cdwa: 5.2
          search: advanced
          path: js:divinerGroup
          term: {under: crm:P3_has_note, zh: 刻辭所屬的貞人集團，為斷代標準之一。, en: "The group of diviners to which an inscription is assigned, which helps to date it."}
