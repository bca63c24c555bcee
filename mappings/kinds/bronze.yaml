# A bronze, as the bronze-rubbings specification describes it. Lengths are those of its form of system attributes
# (系統屬性功能需求表單), and search and visibility those of its form of queries (系統查詢功能需求表單).
zh: 青銅器
en: Bronzes
class: js:Bronze
spec: bronze-rubbings
record: bronze
key: ["{number}", "{local_number}"]
label: ["{name.primary}", "集成 {number}", "{local_number}"]
summary: [period, date, location]
years: [date, period]
parts: [js:Production, js:Discovery]
# The rubbings specification describes the same bronzes, by the same 《集成》 numbers, so the two share one record.
# What it says of a bronze is in this pattern, and under `also`.
includes: [original]

fields:
  type:
    element: 管理/物件資料/類別
    english: Object type
    required: yes
    max_length: 6
    cdwa: 1.2
    codes: object-type
    fixed: 青銅器
    path: js:objectType
    term: {under: crm:P2_has_type, zh: 物件所屬的大類。, en: The broad kind of object that something is.}

  number:
    element: 管理/物件資料/識別號碼
    also: {rubbings/bronze: 器物/器號}
    english: Jicheng number
    max_length: 5
    cdwa: 27.1.3
    search: [simple, advanced, brief]
    reader: digits
    authority: bronze
    format: "00000"
    path:
      - js:jichengNumber
      - crm:P1_is_identified_by → js:JichengNumber → crm:P190_has_symbolic_content

  local_number:
    column: 管理/物件資料/本地編號
    english: Local number
    local: yes
    unique: yes
    cdwa: 25.7
    search: [simple, advanced, brief]
    reader: identifier
    path:
      - js:localNumber
      - crm:P1_is_identified_by → js:LocalNumber → crm:P190_has_symbolic_content

  name:
    element: 管理/物件資料/器名
    english: Name
    cdwa: 3.1
    is_name: yes
    display: "{primary}[({alternatives})]"
    fields:
      primary:
        element: 主要器名
        also: {rubbings/original-object: 品名/主要名稱}
        english: Primary name
        required: yes
        max_length: 20
        search: [simple, advanced, brief]
        path: js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content
      alternatives:
        element: 異名
        also: {rubbings/original-object: 品名/其他名稱}
        english: Alternative name
        repeatable: yes
        separator: 、
        max_length: 20
        search: [simple, advanced, brief]
        path: crm:P102_has_title → js:AlternativeName → crm:P190_has_symbolic_content

  vessel_type:
    label: 器類
    english: Type, by its name
    cdwa: 1.2
    facet: vessel
    from: "{name.primary}"
    matches: (方彝|[鼎鬲甗甑鍑簋盨簠敦豆爵角斝觚觶尊卣觥壺鈁鍾罍瓿缶瓶盉盤匜盂鑑洗爐鐘鎛鐃鈴鼓戈戟矛劍鉞斧刀量權鏡印像𣪘𣪕樽])(?=蓋?([(（].*[)）])?$)
    codes: vessel-type
    path: js:vesselType
    term: {under: crm:P2_has_type, zh: 器名末字所示的器類。, en: The type of a bronze that the end of its name gives.}

  period:
    element: 管理/物件資料/時代
    english: Period
    max_length: 10
    cdwa: 5.2
    search: [simple, advanced, brief]
    facet: period
    codes: br-period
    path:
      - js:period
      - crm:P108i_was_produced_by → js:Production → crm:P10_falls_within → value#period

  date: {pattern: date of an original, column: 管理/物件資料/年代}

  owners:
    element: 流傳/舊藏
    english: Former owners
    repeatable: yes
    separator: 、
    in_order_of: years
    cdwa: 23.1
    reads: "{owner}({years})"
    display: "{owner}[({years})]"
    path: crm:P24i_changed_ownership_through → js:Ownership
    fields:
      owner:
        pattern: actor
        element: 收藏者
        english: Owner
        max_length: 16
        cdwa: 23.5
        facet: collector
        path:
          - crm:P22_transferred_title_to
          - js:Bronze → crm:P51_has_former_or_current_owner
      years:
        pattern: date
        element: 收藏時間
        english: Years owned
        max_length: 10
        cdwa: 23.7

  references:
    element: 流傳/舊著錄
    english: Old references
    repeatable: yes
    separator: ／
    max_length: 15
    cdwa: 27.1
    search: [simple, advanced]
    reader: reference
    display: "{work}[ {locator}]"
    path: crm:P70i_is_documented_in → js:Reference
    pieces:
      work:
        links: publication
        path: crm:P148i_is_component_of
      locator:
        label: 卷頁
        english: Locator
        reader: identifier
        path: js:locator
        term: {under: crm:P3_has_note, zh: 著錄所在的卷、頁與器次。, en: "The volume, page and item of an entry."}

  location:
    element: 流傳/現藏/現藏地點
    english: Present location
    cdwa: 21.2
    display: ["{country}[、{city}][、{holder}]", "{city}[、{holder}]", "{holder}"]
    fields:
      country:
        element: 國別
        also: {rubbings/original-object: 收藏機構／現存地點/國名}
        english: Country
        max_length: 10
        search: advanced
        links: place
        path: js:keptInCountry
        term:
          under: crm:P53_has_former_or_current_location
          zh: 器物現藏的國家。
          en: The country in which an object is kept.
      city:
        element: 城市
        also: {rubbings/original-object: 收藏機構／現存地點/城市}
        english: City
        max_length: 15
        search: advanced
        links: place
        with: {within: country}
        path: js:keptInCity
        term: {under: crm:P55_has_current_location, zh: 器物現藏的城市。, en: The city in which an object is kept.}
      holder:
        element: 藏點
        also: {rubbings/original-object: 收藏機構／現存地點/機構名稱／地名}
        english: Holder
        max_length: 20
        search: advanced
        facet: holder
        links: organization
        path: crm:P50_has_current_keeper

  accession_number:
    element: 流傳/現藏/典藏號
    english: Holder's number
    public: no
    unique_within: location.holder
    max_length: 20
    cdwa: 21.2.3
    search: advanced
    reader: identifier
    path:
      - js:accessionNumber
      - crm:P1_is_identified_by → js:AccessionNumber → crm:P190_has_symbolic_content

  # The institute's own 典藏號, such as R01027(YM:145), is that of an artifact. Another holder's means nothing here.
  artifact_by_number:
    label: 典藏號所指遺物
    english: Artifact of that number
    public: no
    cdwa: 21.2.3
    from: "[{location.holder}：]{accession_number}"
    matches: (^|(?<=史語所：)|(?<=語言研究所：)|(?<=文物陳列館：))P?R[0-9]+
    refers: artifact
    path: owl:sameAs

  acquisition:
    element: 流傳/現藏
    english: Acquisition
    public: no
    path: crm:P24i_changed_ownership_through → js:Acquisition
    parts: [js:Purchase]
    fields:
      date:
        pattern: date
        element: 入藏時間
        english: Date acquired
        max_length: 10
        cdwa: 23.7
        format: YYYY/MM/DD
      source:
        element: 收藏來源
        english: How acquired
        max_length: 20
        cdwa: 23.2
        example: 購買，北平，尊古齋。
        reads: ["{mode}，{city}，{dealer}[。]", "{mode}，{unread}[。]", "{mode}[。]"]
        display: ["{mode}，{city}，{dealer}。", "{mode}[，{unread}]"]
        pieces:
          mode: {codes: br-acquisition, path: crm:P2_has_type}
          city: {links: place, path: crm:P7_took_place_at}
          dealer: {pattern: actor, path: crm:P23_transferred_title_from}
      buyers:
        pattern: actor
        element: 購入者
        english: Bought by
        repeatable: yes
        separator: 、
        max_length: 10
        cdwa: 23.5
        path: crm:P9_consists_of → js:Purchase → crm:P14_carried_out_by
      price:
        element: 購入價格
        english: Price
        max_length: 15
        cdwa: 23.3
        reader: price
        path: crm:P9_consists_of → js:Purchase → crm:P179_had_sales_price → js:Price
        pieces:
          amount: {reader: decimal, path: crm:P90_has_value}
          currency: {codes: currency, path: crm:P180_has_currency}

  dimensions:
    pattern: measurements
    element: 器物內容/形制/度量/尺寸
    english: Dimensions
    max_length: 30
    cdwa: 6.1
    example: 通高=53.8 cm，口徑=47 cm
    display: "{measures}。"

  volume:
    pattern: measurements
    element: 器物內容/形制/度量/容積
    english: Capacity
    max_length: 10
    cdwa: 6.1
    measures: 容積

  weight:
    pattern: measurements
    element: 器物內容/形制/度量/重量
    english: Weight
    max_length: 10
    cdwa: 6.1
    measures: 重量

  specific_gravity:
    pattern: measurements
    element: 器物內容/形制/度量/比重
    english: Specific gravity
    max_length: 10
    cdwa: 6.1
    measures: 比重

  colour:
    element: 器物內容/形制/度量/顏色
    english: Colour
    max_length: 20
    cdwa: 7.6
    path: js:colour
    term: {under: crm:P3_has_note, zh: 器表的顏色。, en: The colour of an object's surface.}

  shape:
    element: 器物內容/形制/器形/描述
    also: {rubbings/bronze: 器物/器形/名稱}
    label: 器形
    english: Shape
    repeatable: yes
    separator: 、
    max_length: 40
    cdwa: 13.1
    search: [simple, advanced]
    links: vessel-shape
    path: js:vesselShape
    term: {under: crm:P2_has_type, zh: 器物的器形，或器形的一項特徵。, en: "A vessel's shape, or one feature of it."}

  decoration:
    element: 器物內容/形制/紋飾/描述
    label: 紋飾
    english: Decoration
    repeatable: yes
    separator: 、
    max_length: 20
    cdwa: 13.2
    search: [simple, advanced]
    links: decoration
    path: js:decoration
    term: {under: crm:P2_has_type, zh: 器上的一種紋飾。, en: One motif with which an object is decorated.}

  techniques:
    element: 器物內容/形制/施作技法/描述
    label: 施作技法
    english: Technique
    repeatable: yes
    separator: ；
    max_length: 20
    cdwa: 11.1
    reads: "{technique}[，{part}]"
    path: crm:P56_bears_feature → js:CastingFeature
    pieces:
      technique: {codes: br-technique, path: crm:P2_has_type}
      part: {path: js:partOfObject}

  inscription:
    element: 器物內容/銘文
    english: Inscription
    cdwa: 8.1
    path:
      - crm:P128_carries → js:Inscription
      - crm:P56_bears_feature → js:InscribedArea → crm:P128_carries → js:Inscription
    fields:
      positions:
        element: 位置
        english: Position
        repeatable: yes
        separator: 、
        max_length: 10
        cdwa: 8.4
        codes: br-inscription-position
        path: js:InscribedArea → js:inscriptionPosition
        term: {under: crm:P2_has_type, zh: 銘文在器上的部位。, en: Where on an object its inscription is.}
      relief:
        element: 陰陽文
        english: Intaglio or relief
        max_length: 6
        cdwa: 8.2
        codes: br-relief
        path: js:InscribedArea → js:relief
        term: {under: crm:P2_has_type, zh: 字口凹下或凸起。, en: Whether the characters are sunk or raised.}
      characters:
        element: 字數
        english: Characters
        max_length: 15
        reader: character count
        pieces:
          total: {reader: count, path: js:characterCount}
          repeats: {reader: count, path: js:repeatCount}
          ligatures: {reader: count, path: js:ligatureCount}
          qualifier: {path: js:qualifier}
      lines:
        element: 行數
        english: Lines
        max_length: 5
        reader: count
        suffix: 行
        path: js:lineCount
      remarks:
        element: 備註
        english: Remarks
        max_length: 50
        cdwa: 8.9
        codes: br-script
        free_text: yes
        path:
          - crm:P3_has_note → value.text
          - js:script
        term: {under: crm:P2_has_type, zh: 銘文的書體。, en: The style of script of an inscription.}
      transcription:
        element: 隸楷定
        english: Transcription
        search: concordance
        max_length: 1000
        path:
          - js:hasTranscription → js:Transcription → crm:P190_has_symbolic_content
          - js:Transcription → crm:P129_is_about → js:Inscription
      readings:
        element: 釋文
        english: Readings
        repeatable: yes
        display: "{text}"
        path:
          - js:hasReading → js:Reading
          - js:Reading → crm:P129_is_about → js:Inscription
          - crm:P140i_was_attributed_by → js:ReadingClaim → crm:P141_assigned → js:Reading
          - js:ReadingClaim → crm:P177_assigned_property_of_type → code:assertion/reading
        parts: [js:Writing]
        fields:
          text:
            element: 內容
            english: Text
            max_length: 1500
            search: [simple, advanced, concordance]
            path: crm:P190_has_symbolic_content
          source:
            pattern: citation
            element: 出處
            path: js:ReadingClaim → crm:P70i_is_documented_in → js:Citation
            fields:
              authors:
                search: advanced
                path:
                  - js:author
                  - js:Reading → crm:P94i_was_created_by → js:Writing → crm:P14_carried_out_by
      forgery_opinions:
        element: 釋文/辨偽
        english: Forgery opinions
        repeatable: yes
        cdwa: 19.1
        display: "{text}"
        path:
          - js:InscribedArea → crm:P41i_was_classified_by → js:ForgeryOpinion
          - js:ForgeryOpinion → crm:P42_assigned → code:assertion/forged
        fields:
          text:
            element: 內容
            english: Text
            max_length: 1500
            path: crm:P3_has_note
          source:
            pattern: citation
            path: crm:P70i_is_documented_in → js:Citation
            fields:
              authors:
                path:
                  - js:author
                  - js:ForgeryOpinion → crm:P14_carried_out_by

  traces:
    element: 器物內容/外部特徵/使用遺痕
    english: Traces of use
    repeatable: yes
    separator: ；
    max_length: 20
    cdwa: 14.1
    reads: "[{part}，]{trace}"
    path: crm:P56_bears_feature → js:UseTrace
    pieces:
      part: {path: js:partOfObject}
      trace: {codes: br-use-trace, path: crm:P2_has_type}

  repairs:
    element: 器物內容/外部特徵/修復記錄
    english: Repairs
    repeatable: yes
    separator: ；
    max_length: 20
    length_per: piece
    cdwa: 15.1
    example: 左耳，焊接，錫，1958，臺中，示例修復師
    reads: "{part}，{method}，{material}，{date}，{place}，{restorer}"
    path: crm:P31i_was_modified_by → js:Repair
    pieces:
      part: {path: js:partOfObject}
      method:
        label: 修復方法
        english: Method of repair
        path: js:repairMethod
        term: {under: crm:P3_has_note, zh: 修復所用的方法。, en: How a repair was made.}
      material:
        label: 修復材料
        english: Material of repair
        path: js:repairMaterial
        term: {under: crm:P3_has_note, zh: 修復所用的材料。, en: What a repair was made with.}
      date: {pattern: date}
      place: {links: place, path: crm:P7_took_place_at}
      restorer: {pattern: actor, path: crm:P14_carried_out_by}

  major_elements:
    pattern: assay
    element: 器物內容/內部成分/主要元素百分比
    english: Major elements
    suffix: "%"
    path: crm:P43_has_dimension → js:MajorElement
    pieces:
      substance: {codes: br-major-element}

  minor_elements:
    pattern: assay
    element: 器物內容/內部成分/次要元素百分比
    english: Minor elements
    suffix: "%"
    path: crm:P43_has_dimension → js:MinorElement
    pieces:
      substance: {codes: br-minor-element}

  trace_elements:
    pattern: assay
    element: 器物內容/內部成分/微量元素百萬分比
    english: Trace elements
    suffix: ppm
    path: crm:P43_has_dimension → js:TraceElement
    pieces:
      substance: {codes: br-trace-element}

  lead_isotopes:
    pattern: assay
    element: 器物內容/內部成分/鉛同位素比值
    english: Lead isotopes
    path: crm:P43_has_dimension → js:LeadIsotope
    pieces:
      substance: {codes: br-lead-isotope}

  discovery:
    element: 涵構/出土狀況/發掘／出土地
    english: Discovery
    path: sci:O19i_was_object_encountered_through → js:Discovery
    parts: [js:Findspot]
    fields:
      date:
        pattern: date
        element: 時間
        also: {rubbings/original-object: 出土時間}
        label: 出土時間
        english: Date found
        max_length: 10
        cdwa: 17.3.4
        format: YYYY.MM
      place:
        element: 出土位置/地點
        label: 出土地點
        english: Findspot
        max_length: 30
        cdwa: 17.3.1
        search: advanced
        facet: place
        links: place
        path:
          - sci:O21_encountered_at → js:Findspot → crm:P89_falls_within
          - js:Bronze → js:foundAt
      tomb:
        element: 出土位置/坑墓號
        english: Pit or tomb number
        max_length: 10
        cdwa: 17.3.2
        reads: "{tomb}[：{find}]"
        pieces:
          tomb:
            reader: identifier
            path: sci:O21_encountered_at → js:Findspot → js:tombNumber
            term: {under: crm:P3_has_note, zh: 器物出土的灰坑或墓葬編號。, en: The number of the pit or tomb of a find.}
          find:
            label: 出土號
            english: Find number
            reader: identifier
            path: js:findNumber
            term: {under: crm:P3_has_note, zh: 器物在坑墓中的編號。, en: The number of a find within its pit or tomb.}
      coordinates:
        pattern: coordinates
        element: 座標
        max_length: 30
        path: sci:O21_encountered_at → js:Findspot

  set:
    element: 涵構/同組器
    english: Set
    max_length: 20
    cdwa: 20.2
    search: [simple, advanced]
    links: bronze-set
    path:
      - crm:P46i_forms_part_of
      - js:setCode → value.text

  vessel_images:
    element: 重製/影像資料/器形影像資料
    record: media
    english: Images of the vessel
    tells: {subject: 器形}
    fields:
      black_and_white: {pattern: black-and-white photograph, label: 器形黑白照片}
      colour: {pattern: colour photograph, label: 器形彩色照片}
      x_ray: {pattern: radiograph, label: 器形 X-光片}
      drawing: {pattern: line drawing, label: 器形線圖}

  decoration_images:
    element: 重製/影像資料/紋飾影像資料
    record: media
    english: Images of the decoration
    tells: {subject: 紋飾}
    fields:
      black_and_white: {pattern: black-and-white photograph, label: 紋飾黑白照片}
      colour: {pattern: colour photograph, label: 紋飾彩色照片}
      x_ray: {pattern: radiograph, label: 紋飾 X-光片}
      drawing: {pattern: line drawing, label: 紋飾線圖}

  inscription_images:
    element: 重製/影像資料/銘文影像資料
    record: media
    english: Images of the inscription
    tells: {subject: 銘文}
    fields:
      black_and_white: {pattern: black-and-white photograph, label: 銘文黑白照片}
      colour: {pattern: colour photograph, label: 銘文彩色照片}
      x_ray: {pattern: radiograph, label: 銘文 X-光片}

  description:
    column: 附記/說明
    english: Description
    cdwa: 18.1
    path: js:description
    term: {under: crm:P3_has_note, zh: 介紹性的一段文字。, en: A passage that introduces something.}

  web_pages:
    column: 附記/網址
    english: Web page
    repeatable: yes
    cdwa: 27.1
    reader: web address
    path: rdfs:seeAlso

row_fields:
  discs: {pattern: disc number}
  image_access: {pattern: image access}
  cataloguing: {pattern: cataloguing}
  access: {pattern: access}
  log: {pattern: added log}
  remark: {pattern: remark}
