# 重製段 and 形式段, which the records of condition, conservation and exhibition use again.

media files:
  label: 影像檔案
  english: Files
  repeatable: yes
  cdwa: 26.1
  shown_if: file_access
  display: "{image}"
  fields:
    image:
      describes: image
      distinct: yes
      with: {archaeology.object_number: record.number}
      path: crm:P138i_has_representation
    file_access:
      element: 重製段/檔案資訊/限制開放
      english: Access to the file
      public: no
      cdwa: 26.2.12
      codes: ar-access
      default: 限制
      path: js:imageAccess
      term: {under: crm:P2_has_type, zh: 記錄所列的影像開放或限制。, en: Whether the images that a record lists are open.}

# What the image kind includes. Its file number is made of the first six of these.
archaeological image:
  spec: archaeology
  record: media
  fields:
    archaeology:
      element: 重製段/檔案資訊
      english: File
      optional: yes
      fields:
        object_number:
          column: 所屬登錄號
          english: Number of what it shows
          cdwa: 26.2.8
          reader: number of any level
          path: js:numberedAfter
          term: {under: crm:P3_has_note, zh: 影像所屬文物或遺址的編號。, en: The number of the object or site under which an image is filed.}
        module:
          element: 業務種類
          english: Made for
          expected: yes
          cdwa: 26.1.1
          codes: ar-module
          path: js:madeFor
          term: {under: crm:P2_has_type, zh: 影像因何種業務而製作。, en: The work for which an image was made.}
        type:
          element: 影像類型
          english: Type of image
          expected: yes
          cdwa: 26.2.2
          search: advanced
          codes: ar-image-type
          path: js:mediaType
          term: {under: crm:P2_has_type, zh: 檔案是何種圖像或多媒體。, en: What kind of picture or recording a file is.}
        extent:
          element: 全形／局部
          english: Whole or part
          expected: yes
          cdwa: 26.2.9.1
          codes: ar-whole-part
          path: js:wholeOrPart
          term: {under: crm:P2_has_type, zh: 影像呈現全形或局部。, en: Whether an image shows the whole or a part.}
        view:
          element: 方向／局部位置
          english: View or detail
          expected: yes
          cdwa: 26.2.9.1
          codes: ar-view
          path: js:viewOrDetail
          term: {under: crm:P2_has_type, zh: 影像的方向，或所呈現的部位。, en: "The side from which an image is taken, or the part that it shows."}
        serial:
          column: 序號
          english: Serial among like views
          cdwa: 26.2.11.1
          reader: count
          path: js:serialOfView
          term: {under: crm:P3_has_note, zh: 區分同類影像的序號。, en: The number that tells images of the same kind and view apart.}
        format:
          element: 格式
          english: Format
          expected: yes
          cdwa: 26.2.5
          path: js:formatNote
          term: {under: crm:P3_has_note, zh: 編目者所記的檔案格式。, en: A file's format in the cataloguer's words.}
        size:
          element: 大小
          english: Size
          expected: yes
          cdwa: 26.2.4
          path: js:fileSizeNote
          term: {under: crm:P3_has_note, zh: 編目者所記的檔案大小。, en: A file's size in the cataloguer's words.}
        makers:
          pattern: actor
          element: 拍攝／繪製者姓名
          english: Made by
          expected: yes
          repeatable: yes
          separator: 、
          cdwa: 26.2.10
          is_credit: yes
          path: crm:P94i_was_created_by → js:ImageMaking → crm:P14_carried_out_by
        creation:
          element: 創作形式
          english: Form of creation
          expected: yes
          repeatable: yes
          separator: 、
          cdwa: 26.2.2
          path: crm:P94i_was_created_by → js:ImageMaking → js:formOfCreation
          term: {under: crm:P3_has_note, zh: 影像的創作形式，如繪製、拓印或電腦復原。, en: "How an image was made, as by drawing, rubbing or computer."}
        date:
          pattern: day
          element: 拍攝／繪製時間
          english: Date made
          expected: yes
          cdwa: 26.2.6
          path: crm:P94i_was_created_by → js:ImageMaking → crm:P4_has_time-span → js:TimeSpan
      parts: [js:ImageMaking]


# The value and its unit are read together, so that a range is parsed and a unit of the wrong sort is noticed.
measured value:
  cdwa: 6.1
  path: record → crm:P43_has_dimension → js:Dimension
  fields:
    amount: {element: 數值, english: Value, cdwa: 6.3}
    unit: {element: 單位, english: Unit, cdwa: 6.4, needs: amount, codes: unit}
    measure:
      from: "{amount}[ {unit}]"
      reader: measure
      pieces:
        amount: {reader: decimal, path: crm:P90_has_value}
        least: {reader: decimal, path: crm:P90a_has_lower_value_limit}
        most: {reader: decimal, path: crm:P90b_has_upper_value_limit}
        unit: {codes: unit, path: crm:P91_has_unit}
        qualifier: {path: js:qualifier}
        centimetres: {reader: decimal, path: js:inCentimetres}
        grams: {reader: decimal, path: js:inGrams}
        millilitres: {reader: decimal, path: js:inMillilitres}

measuring stage:
  english: When measured
  cdwa: 6.7
  path: crm:P40i_was_observed_in → js:Measuring → js:measuredWhen
  term: {under: crm:P2_has_type, zh: 測量於出土後、修復前或修復後。, en: "Whether something was measured as excavated, or before or after treatment."}

physical form:
  english: Measurements
  fields:
    sizes:
      pattern: measured value
      element: 器物尺寸
      english: Size
      repeatable: yes
      parts: [js:Measuring]
      display: "[{part}，][{kind} ]{measure}[（{completeness}）][（{stage}）]"
      fields:
        stage: {pattern: measuring stage, element: 測量時機, codes: ar-size-stage}
        completeness:
          element: 完整／殘破
          english: Complete or broken
          cdwa: 6.7
          codes: ar-completeness
          path: crm:P40i_was_observed_in → js:Measuring → js:measuredState
          term: {under: crm:P2_has_type, zh: 所測的部位完整或殘破。, en: Whether what was measured is complete or broken.}
        part: {element: 部位, english: Part, cdwa: 6.5, path: js:partOfObject}
        kind: {element: 測量方式, english: Kind, cdwa: 6.2, codes: ar-dimension, path: crm:P2_has_type}
        measure: {measures: 長}
    weights:
      pattern: measured value
      element: 器物重量
      english: Weight
      repeatable: yes
      parts: [js:Measuring]
      display: "[{part} ]{measure}[（{stage}）]"
      path: record → crm:P43_has_dimension → js:Dimension → crm:P2_has_type → code:dimension/weight
      fields:
        stage: {pattern: measuring stage, element: 測量時間, codes: ar-weight-stage}
        part: {element: 部位, english: Part, cdwa: 6.5, path: js:partOfObject}
        measure: {measures: 重量}
    specific_gravity:
      pattern: measurements
      element: 器物比重
      english: Specific gravity
      cdwa: 6.1
      measures: 比重
      pieces:
        measures: {path: record → crm:P43_has_dimension → js:Dimension}
    volume:
      pattern: measured value
      element: 器物容積
      english: Capacity
      display: "{measure}"
      path: record → crm:P43_has_dimension → js:Dimension → crm:P2_has_type → code:dimension/volume
      fields:
        measure: {measures: 容積}
    colours:
      element: 器物顏色
      english: Colour
      repeatable: yes
      separator: 、
      cdwa: 7.6
      path: js:colour
      term: {under: crm:P3_has_note, zh: 器表的顏色。, en: The colour of an object's surface.}
