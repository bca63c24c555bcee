# Structures that recur. A field says `pattern: NAME`, and adds or overrules what it likes.

time-span:
  reader: date
  pieces:
    begin: {reader: instant, path: crm:P82a_begin_of_the_begin}
    end: {reader: instant, path: crm:P82b_end_of_the_end}
    earliest: {reader: year, path: js:earliestYear}
    latest: {reader: year, path: js:latestYear}
    qualifier: {path: js:qualifier}

date:
  pattern: time-span
  path: crm:P4_has_time-span → js:TimeSpan

actor:
  links: [person, organization]

coordinates:
  english: Coordinates
  cdwa: 29.3
  reader: coordinates
  pieces:
    latitude: {reader: decimal, path: js:latitude}
    longitude: {reader: decimal, path: js:longitude}
    point: {reader: geometry, path: crm:P168_place_is_defined_by}

measurements:
  reader: measurements
  length_per: piece
  pieces:
    measures:
      repeatable: yes
      separator: ，
      reader: measure
      path: crm:P43_has_dimension → js:Dimension
      pieces:
        kind: {codes: dimension, free_text: yes, path: crm:P2_has_type}
        amount: {reader: decimal, path: crm:P90_has_value}
        least: {reader: decimal, path: crm:P90a_has_lower_value_limit}
        most: {reader: decimal, path: crm:P90b_has_upper_value_limit}
        unit: {codes: unit, path: crm:P91_has_unit}
        qualifier: {path: js:qualifier}
        centimetres: {reader: decimal, path: js:inCentimetres}
        grams: {reader: decimal, path: js:inGrams}
        millilitres: {reader: decimal, path: js:inMillilitres}

# 28.5x9.3 gives two dimensions to the enclosing node. With `suffix: ""`, the text must end in its unit.
height by width:
  pattern: measurements
  english: Height by width
  cdwa: 6.1
  reader: height by width
  suffix: cm

assay:
  repeatable: yes
  separator: ；
  max_length: 20
  length_per: piece
  cdwa: 14.1
  reader: assay
  parts: [js:Analysis]
  pieces:
    substance: {path: crm:P2_has_type}
    amount: {reader: decimal, path: crm:P90_has_value}
    unit: {codes: unit, path: crm:P91_has_unit}
    ppm: {reader: decimal, path: js:partsPerMillion}
    qualifier: {path: js:qualifier}
    sampled:
      path:
        - crm:P40i_was_observed_in → js:Analysis → js:partOfObject
        - js:Analysis → crm:P39_measured → js:Bronze
    tester:
      pattern: actor
      path:
        - crm:P40i_was_observed_in → js:Analysis → crm:P14_carried_out_by
        - js:Analysis → crm:P39_measured → js:Bronze

citation:
  label: 出處
  english: Source
  cdwa: 8.10
  display:
    - "[{authors}，]〈{article}〉[《{publication}》]({publisher}[，{date}])[，頁{pages}]。"
    - "[{authors}，]〈{article}〉[《{publication}》][{date}][，頁{pages}]。"
    - "[{authors}，]《{publication}》({publisher}[，{date}])[，頁{pages}]。"
    - "[{authors}，]《{publication}》[({date})][，頁{pages}]。"
  fields:
    authors:
      pattern: actor
      element: 作者
      english: Author
      repeatable: yes
      separator: 、
      max_length: 10
      cdwa: 27.2.2.3
    article:
      element: 篇名
      english: Article
      max_length: 40
      cdwa: 27.2.2.1
      reader: title
      path: crm:P102_has_title → js:PrimaryName → crm:P190_has_symbolic_content
    publication:
      element: 書刊名
      english: Book or journal
      max_length: 20
      cdwa: 27.2.2.2
      links: publication
      fills: {authors: "{book.authors.name}", publisher: "[{place}：]{publisher}", date: "{date}"}
      path: crm:P148i_is_component_of
    publisher:
      element: 出版社
      english: Publisher
      max_length: 20
      cdwa: 27.2.2.6
      reads: "[{place}：]{name}"
      pieces:
        place:
          links: place
          path: crm:P94i_was_created_by → js:Issue → crm:P7_took_place_at
        name:
          links: organization
          path: crm:P94i_was_created_by → js:Issue → crm:P14_carried_out_by
    date:
      pattern: time-span
      element: 出版年月
      english: Date
      max_length: 10
      cdwa: 27.2.2.7
      format: YYYY.MM
      path: crm:P94i_was_created_by → js:Issue → crm:P4_has_time-span → js:TimeSpan
    pages:
      element: 頁碼
      english: Pages
      max_length: 10
      cdwa: 27.1.1
      reader: pages
      pieces:
        range:
          reader: identifier
          path: js:pages
          term: {under: crm:P3_has_note, zh: 出處所在的頁碼。, en: The pages on which a passage stands.}
  parts: [js:Issue]

illustration:
  shown_if: image_access
  display: "{file}[（{credit}）]"
  fields:
    file:
      element: 照片
      english: File
      max_length: 15
      cdwa: 26.1
      links: image
      with: {credit: credit}
      path: crm:P138i_has_representation
    credit:
      element: 拍攝資訊
      english: Credit
      max_length: 15
      length_per: piece
      cdwa: 26.2.10
      needs: file
      reader: credit
      pieces:
        maker: {}
        date: {}

black-and-white photograph:
  pattern: illustration
  element: 黑白照片
  english: Black-and-white photograph
  tells: {medium: 黑白照片}

colour photograph:
  pattern: illustration
  element: 彩色照片
  english: Colour photograph
  tells: {medium: 彩色照片}

radiograph:
  pattern: illustration
  element: X-光片
  english: Radiograph
  tells: {medium: X-光片}

line drawing:
  pattern: illustration
  element: 線圖
  english: Line drawing
  tells: {medium: 線圖}
  fields:
    file: {element: 繪圖}
    credit: {element: 描繪資訊}


# What is said of a row rather than of the thing that it describes

access:
  column: 附記/使用限制
  english: Access
  public: no
  cdwa: 22.1
  codes: br-access
  default: 開放
  path: js:access
  term: {under: crm:P2_has_type, zh: 記錄開放或暫不公開。, en: Whether a record is open or held back.}

remark:
  column: 附記/備考
  english: Remark
  cdwa: 18.1
  path: js:remark
  term: {under: crm:P3_has_note, zh: 編目者對整筆記錄的附註。, en: The cataloguer's note on a record as a whole.}

disc number:
  element: 重製/影像資料/光碟號
  record: media
  english: Disc number
  repeatable: yes
  separator: 、
  public: no
  max_length: 10
  cdwa: 26.2.11.1
  reader: identifier
  path: js:discNumber
  term: {under: crm:P3_has_note, zh: 存放影像檔的光碟編號。, en: The number of a disc that holds the images.}

image access:
  element: 重製/影像資料/限制／開放
  record: media
  english: Access to images
  required: yes
  public: no
  max_length: 4
  cdwa: 26.2.12
  codes: br-access
  default: 開放
  path: js:imageAccess
  term: {under: crm:P2_has_type, zh: 記錄所列的影像開放或限制。, en: Whether the images that a record lists are open.}

cataloguing:
  element: 編目記錄
  record: common
  english: Cataloguing
  public: no
  path: crm:P140i_was_attributed_by → js:Cataloguing
  fields:
    name:
      element: 編目員/姓名
      english: Cataloguer
      required: yes
      max_length: 10
      cdwa: 25.2
      auto: cataloguer
      path: js:cataloguer
      term: {under: crm:P3_has_note, zh: 建立記錄者的姓名或帳號。, en: The name or account of whoever made a record.}
    unit:
      element: 編目員/單位
      english: Cataloguer's unit
      required: yes
      max_length: 20
      cdwa: 25.1
      default: 史語所/金文工作室
      of_account: unit
      path: js:cataloguingUnit
      term: {under: crm:P3_has_note, zh: 編目員所屬的單位。, en: The unit in which the cataloguer works.}
    country:
      element: 編目員/國家
      english: Cataloguer's country
      required: yes
      max_length: 6
      cdwa: 25.1
      codes: cataloguing-country
      fixed: TAIWAN
      path: js:cataloguingCountry
      term: {under: crm:P2_has_type, zh: 編目單位所在的國家。, en: The country of the cataloguing unit.}
    language:
      element: 編目語言
      english: Language of cataloguing
      max_length: 5
      cdwa: 25.8
      codes: cataloguing-language
      fixed: CHINA
      path: js:cataloguingLanguage
      term: {under: crm:P2_has_type, zh: 記錄所用的語言。, en: The language in which a record is written.}
    date:
      pattern: date
      element: 編目日期
      english: Date of cataloguing
      max_length: 10
      cdwa: 25.5
      format: YYYY-MM-DD
      auto: today


# Authority files

authority number:
  column: 基本資料/編號
  english: Number
  cdwa: 25.7
  search: [simple, advanced, brief]
  reader: identifier
  # With a digit in it, a number is never taken for a name.
  matches: "[^\\s:]{0,30}[0-9][^\\s:]{0,30}"
  example: P0001
  path: js:authorityNumber
  term: {under: crm:P3_has_note, zh: 權威檔給予的編號。, en: The number that an authority file gives.}

name:
  english: Name
  required: yes
  cdwa: 28.2
  search: [simple, advanced, brief]
  reader: name
  path: crm:P1_is_identified_by → js:Name → crm:P190_has_symbolic_content

other names:
  column: 基本資料/別名
  english: Other names
  repeatable: yes
  separator: 、
  cdwa: 28.2
  search: [simple, advanced]
  reader: name
  path: crm:P1_is_identified_by → js:OtherName → crm:P190_has_symbolic_content

authority:
  fields:
    other_names: {pattern: other names}
    description:
      column: 附記/說明
      english: Description
      cdwa: 18.1
      path: js:description
      term: {under: crm:P3_has_note, zh: 介紹性的一段文字。, en: A passage that introduces something.}
    wikidata:
      column: 附記/Wikidata
      english: Wikidata
      unique: yes
      cdwa: 27.1
      reader: web identifier
      format: http://www.wikidata.org/entity/{}
      matches: Q[1-9][0-9]*
      example: Q42
      path: owl:sameAs
  row_fields:
    access: {pattern: access}
    log: {pattern: added log}
    remark: {pattern: remark}

viaf:
  column: 附記/VIAF
  english: VIAF
  unique: yes
  cdwa: 27.1
  reader: web identifier
  format: http://viaf.org/viaf/{}
  matches: "[1-9][0-9]*"
  example: "113230702"
  path: owl:sameAs

term authority:
  fields:
    english_name:
      column: 基本資料/英文名稱
      english: English name
      cdwa: 30.2
      reader: english
      path: rdfs:label
    aat:
      column: 附記/AAT
      english: Getty AAT
      cdwa: 27.1
      reader: web identifier
      format: http://vocab.getty.edu/aat/{}
      matches: 300[0-9]{6}
      example: "300011020"
      path: skos:closeMatch
