# A volume of rubbings.
zh: 拓本冊
en: Albums
class: js:Album
spec: bronze-rubbings
record: book
key: "{number}"
label: "{title}"
states: crm:P2_has_type → code:object-type/album

fields:
  title:
    element: 管理/書目資料/書名
    english: Title
    required: yes
    max_length: 20
    cdwa: 3.1
    is_name: yes
    search: [simple, advanced, brief]
    codes: br-book-title
    path:
      - js:primaryName → js:PrimaryName → crm:P190_has_symbolic_content → value.text
      - js:listedTitle
    term: {under: crm:P2_has_type, zh: 書名代碼表中與此冊相應的詞。, en: The term for an album in the table of titles.}

  number:
    element: 管理/書目資料/書籍登錄號
    english: Accession number of the album
    required: yes
    public: no
    max_length: 30
    cdwa: 21.2.3
    reader: identifier
    path:
      - js:accessionNumber
      - crm:P48_has_preferred_identifier → js:AccessionNumber → crm:P190_has_symbolic_content

  published:
    pattern: time-span
    element: 管理/書目資料/出版年月
    english: Date published
    public: no
    max_length: 10
    cdwa: 27.2.2.7
    format: YYYY.MM
    path: crm:P108i_was_produced_by → js:Publishing → crm:P4_has_time-span → js:TimeSpan

row_fields:
  access: {pattern: access}
  log: {pattern: added log}
  remark: {pattern: remark}
