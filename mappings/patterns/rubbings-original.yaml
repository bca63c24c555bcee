# 原件資料: what the rubbings specification says of any original. Both bronze.yaml and object.yaml include `original`.
# Its name, date of discovery, shape and holder are in those files, since a bronze has them from its own specification.

place then and now:
  fields:
    former:
      element: 原地名
      english: Name at the time
      cdwa: 29.2
      display: ["{districts}[，{detail}]", "{detail}"]
      fields:
        districts:
          element: 行政區名／地名
          english: Districts at the time
          repeatable: yes
          separator: ；
          ordered: yes
          search: advanced
          reads: "[{level}：]{name}"
          path: crm:P89_falls_within → js:HistoricalDistrict
          pieces:
            level:
              label: 行政區名
              english: Level of district
              path: js:districtLevel
              term: {under: crm:P3_has_note, zh: 行政區的層級，如郡、府、縣。, en: "The level of a district, such as commandery, prefecture or county."}
            name:
              label: 地名
              english: Name of district
              authority: historical-gis
              path: js:districtName
              term: {under: crm:P3_has_note, zh: 行政區在當時的名稱。, en: The name that a district had at the time.}
        detail:
          element: 其他資訊
          label: 原地名其他資訊
          english: Locality at the time
          path: js:formerLocality
          term: {under: crm:P3_has_note, zh: 當時的鄉鎮村落、遺址或墓葬編號。, en: "The township, village, site or tomb, as it was then called."}
    present:
      element: 現在地名
      english: Present name
      cdwa: 29.2
      display: ["{place}[，{detail}]", "{detail}"]
      fields:
        province: {element: 省份, english: Province, search: advanced, reader: name}
        county: {element: 縣／市, english: County or city, search: advanced, reader: name}
        place: {from: ["[{province}　]{county}", "{province}"], links: place, authority: gis}
        detail:
          element: 其他資訊
          label: 現在地名其他資訊
          english: Present locality
          path: js:presentLocality
          term: {under: crm:P3_has_note, zh: 縣市以下的現今地名。, en: "The present township, village or other place within a county."}
    remarks: {element: 備註, english: Remarks, cdwa: 17.5, path: crm:P3_has_note}

# The date reader is given one wording, such as 商晚期至周早期 or 西漢（206BC~8AD）.
date of an original:
  pattern: time-span
  english: Date
  cdwa: 4.2
  from: ["{chinese_dates}[（{western_date}）]", "{western_date}"]
  path: crm:P108i_was_produced_by → js:Production → crm:P4_has_time-span → js:TimeSpan

original:
  spec: rubbings
  record: original-object
  fields:
    chinese_dates:
      element: 年代/中曆
      english: Chinese date
      repeatable: yes
      separator: ；
      cdwa: 4.2
      display:
        - "[{dynasty}][{time}]至{end_dynasty}[{end_time}]"
        - "[{dynasty}][{time}][至{end_time}]"
      path: crm:P108i_was_produced_by → js:Production → crm:P10_falls_within → js:DynasticPeriod
      fields:
        dynasty:
          element: 起/朝代
          english: Dynasty
          search: advanced
          facet: period
          codes: ru-dynasty
          path: js:beginsInDynasty
          term: {under: crm:P2_has_type, zh: 年代起於哪一個朝代。, en: The dynasty in which a period begins.}
        time:
          element: 起/其他
          label: 起始時期或紀年
          english: Phase or reign year
          path: js:beginsInPhase
          term: {under: crm:P3_has_note, zh: 年代起於朝代中的哪一期或哪一年。, en: The phase or reign year in which a period begins.}
        end_dynasty:
          element: 迄/朝代
          label: 迄止朝代
          english: Last dynasty
          search: advanced
          codes: ru-dynasty
          path: js:endsInDynasty
          term: {under: crm:P2_has_type, zh: 跨朝代的年代止於哪一個朝代。, en: "The dynasty in which a period ends, if it is another."}
        end_time:
          element: 迄/其他
          label: 迄止時期或紀年
          english: Last phase or reign year
          path: js:endsInPhase
          term: {under: crm:P3_has_note, zh: 年代止於朝代中的哪一期或哪一年。, en: The phase or reign year in which a period ends.}

    western_date:
      element: 年代/西曆
      english: Western date
      cdwa: 4.2
      reader: identifier
      path: crm:P108i_was_produced_by → js:Production → js:westernYears
      term: {under: crm:P3_has_note, zh: 編目者填入的西元紀年。, en: The Western years as a cataloguer gave them.}

    material:
      element: 材質
      english: Material
      repeatable: yes
      separator: 、
      cdwa: 7.5
      search: advanced
      codes: ru-material
      path: crm:P45_consists_of

    findspot:
      pattern: place then and now
      element: 出土地點
      english: Findspot
      cdwa: 17.3.1
      path: sci:O19i_was_object_encountered_through → js:Discovery → sci:O21_encountered_at → js:Findspot
      fields:
        former: {label: 出土地原地名, english: Findspot at the time}
        present:
          label: 出土地現在地名
          english: Findspot today
          fields:
            place: {path: [crm:P89_falls_within, record → js:foundAt], facet: place}
        remarks: {label: 出土地備註}

    erection_site:
      pattern: place then and now
      element: 刻立地點
      english: Where it was set up
      cdwa: 4.3
      path: crm:P53_has_former_or_current_location → js:ErectionSite
      fields:
        former: {label: 刻立地原地名, english: "Where it was set up, at the time"}
        present:
          label: 刻立地現在地名
          english: Where it was set up, today
          fields:
            place: {path: [crm:P89_falls_within, record → js:erectedAt], facet: place}
        remarks: {label: 刻立地備註}

    condition:
      element: 保存狀況
      english: Condition of the original
      optional: yes
      shown_if: access
      cdwa: 14.1
      path: crm:P44_has_condition → js:OriginalCondition
      fields:
        description:
          element: 描述
          label: 原件保存狀況
          codes: original-survival
          free_text: yes
          path:
            - crm:P3_has_note → value.text
            - js:survival
          term: {under: crm:P2_has_type, zh: 原件是否已經散佚。, en: Whether an original is lost.}
        access: {pattern: restriction}

    # A bronze that 《集成》 lacks has no 器號, and is an object. So these two are here as well.
    shape_description:
      element: 器物/器形/描述
      record: bronze
      label: 器形描述
      english: Description of the shape
      cdwa: 13.1
      search: [simple, advanced]
      path: js:shapeDescription
      term: {under: crm:P3_has_note, zh: 器形的文字描述。, en: An object's shape in words.}

    measures:
      element: 器物/原器度量
      record: bronze
      english: Measurements of the vessel
      repeatable: yes
      separator: ；
      cdwa: 6.1
      display: "[{type} ]{value}[ {unit}]"
      path: crm:P43_has_dimension → js:VesselMeasure
      fields:
        type: {element: 類型, english: Type, cdwa: 6.2, codes: ru-bronze-measure-type, path: crm:P2_has_type}
        value: {element: 數值, english: Value, cdwa: 6.3, reader: decimal, path: crm:P90_has_value}
        unit: {element: 單位, english: Unit, cdwa: 6.4, codes: ru-bronze-measure-unit, path: crm:P91_has_unit}

    # The public way from any original to its excavation. A bronze's 典藏號 leads there too, but is internal.
    excavated_as:
      column: 遺物登錄號
      english: Registration number as an artifact
      cdwa: 21.2.3
      search: [simple, advanced]
      refers: artifact
      path: owl:sameAs
