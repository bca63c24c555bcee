# One rubbing of a bronze. Its row also describes the bronze and the album.
zh: 青銅器拓片
en: Bronze rubbings
class: js:BronzeRubbing
spec: bronze-rubbings
record: rubbing
key: "{number}"
label: "{bronze}[{kind}][（{album}）]"
summary: [impressions]
states:
  - crm:P2_has_type → code:object-type/rubbing
  - crm:P108i_was_produced_by → js:Production → crm:P32_used_general_technique → code:process/rubbing

fields:
  album:
    label: 拓本冊
    english: Album
    required: yes
    cdwa: 20.2
    describes: album
    path: crm:P46i_forms_part_of

  bronze:
    label: 原器
    english: Bronze
    required: yes
    cdwa: 20.1
    describes: bronze
    path:
      - js:rubbingOf
      - js:Production → crm:P16_used_specific_object
      - crm:P65_shows_visual_item → js:RubbedImage → crm:P138_represents

  number:
    element: 管理/物件資料/拓片登錄號
    english: Accession number of the rubbing
    required: yes
    public: no
    max_length: 15
    cdwa: 21.2.3
    search: advanced
    reader: identifier
    path:
      - js:accessionNumber
      - crm:P48_has_preferred_identifier → js:AccessionNumber → crm:P190_has_symbolic_content

  kind:
    element: 重製/拓片/拓片種類
    english: Kind of rubbing
    max_length: 8
    cdwa: 1.2
    search: advanced
    codes: br-rubbing-kind
    default: 銘文拓片
    authority: full-form-rubbing
    authority_for: full-form
    path: js:rubbingKind
    term: {under: crm:P2_has_type, zh: 拓片是銘文拓片或全形拓。, en: Whether a rubbing is of the inscription or the whole form.}

  scans:
    element: 重製/拓片/掃描方式
    english: Scans
    cdwa: 26.1
    shown_if: image_access
    fields:
      camera:
        element: 照相掃描/圖檔編號
        label: 照相掃描
        english: Camera scan
        repeatable: yes
        separator: 、
        max_length: 20
        links: image
        reads: "[照相掃描，]{file}"
        suggested: camera scan number
        tells: {scan_method: 照相掃描}
        path: crm:P138i_has_representation
      flatbed:
        element: 平台掃描/圖檔編號
        label: 平台掃描
        english: Flatbed scan
        repeatable: yes
        separator: 、
        max_length: 20
        links: image
        reads: "[平台掃描，]{file}"
        suggested: flatbed scan number
        tells: {scan_method: 平台掃描}
        path: crm:P138i_has_representation

  impressions:
    element: 重製/拓片/印章
    english: Seals
    repeatable: yes
    separator: 、
    named_by: number
    cdwa: 8.7
    display: ["{legend}", "{owner}"]
    path: crm:P56_bears_feature → js:SealImpression
    fields:
      number:
        element: 印記編號
        english: Impression number
        suggested: impression number
        max_length: 15
        search: advanced
        reader: identifier
        authority: seal-impression
        path: crm:P1_is_identified_by → js:ImpressionNumber → crm:P190_has_symbolic_content
      image:
        element: 印記圖檔
        english: Image
        max_length: 20
        cdwa: 26.1
        shown_if: image_access
        links: image
        path: crm:P138i_has_representation
      owner:
        pattern: actor
        element: 印主
        english: Seal owner
        max_length: 10
        cdwa: 8.3
        search: [simple, advanced]
        facet: seal_owner
        path: js:sealOwner
      legend:
        element: 楷定
        english: Legend
        max_length: 30
        cdwa: 8.1
        search: [simple, advanced]
        links: seal
        with: {owner: owner}
        path:
          - crm:P108i_was_produced_by → js:Stamping → crm:P16_used_specific_object
          - js:Stamping → crm:P31_has_modified → js:BronzeRubbing
          - crm:P65_shows_visual_item → value#legend
          - js:BronzeRubbing → js:bearsSeal
      position:
        element: 位置
        english: Position
        max_length: 10
        cdwa: 8.4
        codes: br-seal-position
        path:
          - crm:P156_occupies → js:SheetPosition → crm:P2_has_type
          - js:SheetPosition → crm:P59i_is_located_on_or_within → js:BronzeRubbing

  colophons:
    element: 重製/拓片/題記
    english: Colophons
    repeatable: yes
    cdwa: 8.2
    display: "{text}"
    path:
      - crm:P56_bears_feature → js:Colophon
      - js:Colophon → crm:P128_carries → js:ColophonText → crm:P129_is_about → js:BronzeRubbing
    fields:
      authors:
        pattern: actor
        element: 作者
        english: Author
        repeatable: yes
        separator: 、
        max_length: 10
        cdwa: 8.3
        path: js:ColophonText → crm:P94i_was_created_by → js:Writing → crm:P14_carried_out_by
      text:
        element: 楷定
        english: Text
        indented: yes
        max_length: 50
        cdwa: 8.1
        path: js:ColophonText → crm:P190_has_symbolic_content
      positions:
        element: 位置
        english: Position
        repeatable: yes
        separator: 、
        max_length: 10
        cdwa: 8.4
        codes: br-colophon-position
        path: js:colophonPosition
        term: {under: crm:P2_has_type, zh: 題記在拓片上的方位。, en: The quarter of the sheet in which a colophon stands.}
    parts: [js:Writing]

row_fields:
  discs: {pattern: disc number}
  image_access: {pattern: image access}
  cataloguing: {pattern: cataloguing}
  access: {pattern: access}
  log: {pattern: added log}
  remark: {pattern: remark}
