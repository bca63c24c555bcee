# The record of one image file.
zh: 影像
en: Images
class: js:Image
key: "{file}"
label: "{file}"
cited: "{file}"
own_row_decides: yes
depicts_itself: yes
hidden_with: of_manuscript.manuscript
hidden_by: page
includes: [image of a rubbing, image of a slip, image of a manuscript, archaeological image]
sections:
  基本資料: 基本資料 Identification
summary: [subject, medium, scan_method, credit]

fields:
  file:
    column: 基本資料/檔名
    also:
      rubbings/image: 影像檔案/圖檔檔名
      han-slips/media: 媒體檔案/影像檔名
      archaeology/media: 重製段/檔案資訊/編號
      manuscripts/image: 影像檔名
    english: File name
    is_file_name: yes
    required: yes
    cdwa: 26.2.11.1
    reader: identifier
    from:
      - "{archaeology.object_number}{archaeology.module}{archaeology.type}{archaeology.extent}{archaeology.view}[-{archaeology.serial}]"
      - "{of_slip.object_number}{of_slip.modules}{of_slip.type}{of_slip.extent}{of_slip.view}"
    by_code: yes
    path: crm:P1_is_identified_by → js:FileName → crm:P190_has_symbolic_content

  subject:
    column: 基本資料/影像內容
    english: What it shows
    repeatable: yes
    separator: 、
    cdwa: 26.2.9.2
    codes: image-subject
    path: js:imageSubject
    term: {under: crm:P2_has_type, zh: 影像呈現器形、紋飾或銘文。, en: "Whether an image is of a form, a decoration or an inscription."}

  medium:
    column: 基本資料/影像種類
    english: Kind of image
    cdwa: 26.2.2
    codes: image-medium
    path: js:imageMedium
    term: {under: crm:P2_has_type, zh: 影像是照片、X 光片或線圖。, en: "Whether an image is a photograph, a radiograph or a drawing."}

  scan_method:
    column: 基本資料/掃描方式
    english: Scan method
    cdwa: 26.2.2
    codes: br-scan-method
    path: js:scanMethod
    term: {under: crm:P2_has_type, zh: 拓片數位化的方式。, en: How a rubbing was digitized.}

  credit:
    column: 基本資料/製作資訊
    also:
      rubbings/image: 影像檔案/創作資訊
    english: Credit
    cdwa: 26.2.10
    is_credit: yes
    reader: credit
    path: crm:P94i_was_created_by → js:ImageMaking
    pieces:
      maker: {pattern: actor, path: crm:P14_carried_out_by}
      date: {pattern: date, format: YYYY/MM/DD}

  attribution:
    column: 基本資料/授權標示
    english: Attribution
    cdwa: 26.2.12
    is_credit: yes
    path: js:attributionOfImage
    term: {under: crm:P3_has_note, zh: 權利人要求隨影像顯示的文字。, en: The words that the holder of an image's rights asks to have shown with it.}

  licence:
    column: 基本資料/授權條款
    english: Licence
    cdwa: 26.2.12
    reader: web address
    path: dcterms:license

row_fields:
  access:
    pattern: access
    also:
      manuscripts/image: 使用限制
    default: 限制
  log: {pattern: added log}
  remark: {pattern: remark}
