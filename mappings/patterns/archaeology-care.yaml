# What is done with an artifact after it is dug: each survey, treatment, analysis, showing and request is one event.

examiners:
  pattern: participants
  cdwa: 14.3
  fields:
    title: {element: 身份／職稱}

finding:
  english: Result
  search: [simple, advanced]
  path: js:examinationResult
  term: {under: crm:P3_has_note, zh: 一次鑑定的結果。, en: What an examination concluded.}

method:
  english: Method
  repeatable: yes
  separator: 、
  search: advanced
  path: js:examinationMethod
  term: {under: crm:P3_has_note, zh: 分析或鑑定所用的方法。, en: A method used in an examination.}

instrument:
  english: Instrument
  repeatable: yes
  separator: 、
  path: js:instrument
  term: {under: crm:P3_has_note, zh: 分析或鑑定所用的儀器。, en: An instrument used in an examination.}

care of an artifact:
  spec: archaeology
  fields:
    surveys:
      element: 保存狀況
      record: condition
      label: 保存現況記錄
      english: Condition surveys
      repeatable: yes
      cdwa: 14.1
      display: ["{date}[　{description}]", "{description}"]
      path: crm:P34i_was_assessed_by → js:ConditionSurvey
      parts: [js:Condition]
      fields:
        description:
          element: 定期檢查描述
          english: Description
          path: crm:P35_has_identified → js:Condition → crm:P3_has_note
        recorders:
          element: 記錄者/姓名
          label: 記錄者
          english: Recorded by
          repeatable: yes
          separator: 、
          cdwa: 14.3
          links: person
          path: crm:P14_carried_out_by
        date: {pattern: day, element: 記錄日期, english: Date, cdwa: 14.4}
        changes:
          element: 變化
          english: Deterioration
          repeatable: yes
          separator: 、
          search: advanced
          codes: ar-deterioration
          path: crm:P35_has_identified → js:Condition → crm:P2_has_type
        structure:
          element: 組織
          english: Structure
          path: crm:P35_has_identified → js:Condition → js:materialStructure
          term: {under: crm:P3_has_note, zh: 檢查時所見的材質組織。, en: The structure of an object's material as a survey found it.}
        analysis:
          label: 分析
          english: Analysis
          display: "{description}"
          path: crm:P9_consists_of → js:ConditionAnalysis
          fields:
            description: {element: 分析描述, english: Description, path: crm:P3_has_note}
            methods: {pattern: method, element: 分析方法}
            instruments: {pattern: instrument, element: 使用儀器}
            analysts: {pattern: examiners, element: 分析者, english: Analysts}
            dates: {pattern: days, element: 分析日期, english: Dates, cdwa: 14.4}
        files: {pattern: media files, column: 影像, covers: {archaeology/condition: 重製段}}
        form:
          pattern: physical form
          column: 形式段
          covers: {archaeology/condition: 形式段}
          path: crm:P9_consists_of → js:Remeasuring
          fields:
            sizes:
              path: [crm:P40_observed_dimension → js:Dimension, record → crm:P43_has_dimension → js:Dimension]
            weights:
              path:
                - crm:P40_observed_dimension → js:Dimension → crm:P2_has_type → code:dimension/weight
                - record → crm:P43_has_dimension → js:Dimension
            specific_gravity:
              pieces:
                measures:
                  path: [crm:P40_observed_dimension → js:Dimension, record → crm:P43_has_dimension → js:Dimension]
            volume:
              path:
                - crm:P40_observed_dimension → js:Dimension → crm:P2_has_type → code:dimension/volume
                - record → crm:P43_has_dimension → js:Dimension

    treatments:
      record: conservation
      label: 修復記錄
      english: Treatments
      repeatable: yes
      cdwa: 15.1
      display: ["{dates}[　{process}]", "{process}"]
      path: crm:P31i_was_modified_by → js:Treatment
      parts: [js:TreatmentReport]
      fields:
        process: {element: 修復過程, english: Process, path: crm:P3_has_note}
        conservators: {pattern: examiners, element: 修復者, english: Conservators, cdwa: 15.3}
        making_traces:
          element: 製作痕跡
          english: Traces of making
          cdwa: 11.1
          path: js:tracesOfMaking
          term: {under: crm:P3_has_note, zh: 修復時所見的製作痕跡。, en: Traces of an object's making that a treatment brought to light.}
        condition_before:
          element: 修前狀況
          english: Condition before
          path: js:conditionBefore
          term: {under: crm:P3_has_note, zh: 文物在修復前的狀況。, en: The condition of an object before a treatment.}
        tools:
          element: 使用工具
          english: Tools
          repeatable: yes
          separator: 、
          path: js:repairTool
          term: {under: crm:P3_has_note, zh: 修復所用的工具。, en: A tool with which a repair was made.}
        chemicals:
          element: 使用藥品
          english: Chemicals
          repeatable: yes
          separator: 、
          search: advanced
          path: js:repairMaterial
          term: {under: crm:P3_has_note, zh: 修復所用的材料。, en: What a repair was made with.}
        methods:
          element: 修復方法
          english: Method
          repeatable: yes
          separator: 、
          cdwa: 15.2
          path: js:repairMethod
          term: {under: crm:P3_has_note, zh: 修復所用的方法。, en: How a repair was made.}
        sampling:
          element: 取樣
          english: Sampling
          path: crm:P9_consists_of → js:Sampling → crm:P3_has_note
        lessons:
          element: 心得及困難
          english: Lessons and difficulties
          cdwa: 15.6
          path: js:treatmentLessons
          term: {under: crm:P3_has_note, zh: 修復者的心得及所遇的困難。, en: "What the conservators learnt, and what they found hard."}
        dates: {pattern: days, element: 修復日期, english: Dates, cdwa: 15.4}
        fetched:
          pattern: day
          element: 提件日期
          english: Taken from store
          cdwa: 15.4
          path: crm:P134_continued → js:Fetching → crm:P4_has_time-span → js:TimeSpan
        recorded:
          pattern: day
          element: 建檔日期
          english: Date recorded
          cdwa: 25.5
          path: crm:P140i_was_attributed_by → js:TreatmentReport → crm:P4_has_time-span → js:TimeSpan
        recorders:
          element: 建檔者/姓名
          label: 建檔者
          english: Recorded by
          repeatable: yes
          separator: 、
          cdwa: 25.2
          links: person
          path: crm:P140i_was_attributed_by → js:TreatmentReport → crm:P14_carried_out_by
        files: {pattern: media files, column: 修復影像, covers: {archaeology/conservation: 重製段}}

    material_analyses:
      record: analysis
      label: 材質鑑定
      english: Analyses of material
      repeatable: yes
      cdwa: 14.1
      display: "{result}"
      path: crm:P140i_was_attributed_by → js:MaterialAnalysis
      fields:
        description: {element: 材質科學分析描述, english: Description, path: crm:P3_has_note}
        result: {pattern: finding, element: 材質鑑定/結果}
        methods: {pattern: method, element: 材質鑑定/使用方法}
        instruments: {pattern: instrument, element: 材質鑑定/使用儀器}
        analysts:
          pattern: examiners
          element: 材質鑑定者
          english: Analysts
          fields:
            organization: {element: 團體／機構}
        date: {pattern: day, element: 材質鑑定日期, english: Date, cdwa: 14.4}

    craft_analyses:
      record: analysis
      label: 工藝分析
      english: Analyses of craft
      repeatable: yes
      cdwa: 14.1
      display: "{result}"
      path: crm:P140i_was_attributed_by → js:CraftAnalysis
      fields:
        result: {pattern: finding, element: 工藝鑑定結果}
        description: {element: 工藝分析描述, english: Description, path: crm:P3_has_note}
        methods: {pattern: method, element: 工藝分析/使用方法}
        instruments: {pattern: instrument, element: 工藝分析/使用儀器}
        analysts:
          pattern: examiners
          element: 工藝分析鑑定者
          english: Analysts
          fields:
            organization: {element: 團體／機構}
        date: {pattern: day, element: 工藝分析日期, english: Date, cdwa: 14.4}

    wear_analyses:
      record: analysis
      label: 使用遺痕分析
      english: Analyses of use-wear
      repeatable: yes
      cdwa: 14.1
      display: "{result}"
      path: crm:P140i_was_attributed_by → js:WearAnalysis
      fields:
        description: {element: 使用遺痕分析描述, english: Description, path: crm:P3_has_note}
        result: {pattern: finding, element: 使用遺痕分析/結果}
        methods: {pattern: method, element: 使用遺痕分析/使用方法}
        instruments: {pattern: instrument, element: 使用遺痕分析/使用儀器}
        analysts:
          pattern: examiners
          element: 使用遺痕分析者
          english: Analysts
          fields:
            organization: {element: 機構／團體}
        date: {pattern: day, element: 使用遺痕分析日期, english: Date, cdwa: 14.4}

    published_in:
      element: 發表文獻
      record: analysis
      english: Published in
      repeatable: yes
      cdwa: 27.1
      search: advanced
      path: crm:P70i_is_documented_in → js:Citation → crm:P3_has_note

    showings:
      record: exhibition
      label: 展覽記錄
      english: Exhibitions
      repeatable: yes
      cdwa: 24.1
      display: "{exhibition}"
      path: crm:P16i_was_used_for → js:Showing
      fields:
        exhibition:
          element: 展覽名稱
          english: Exhibition
          cdwa: 24.2
          search: advanced
          links: exhibition
          path: crm:P9i_forms_part_of
        theme:
          element: 展覽主題
          english: Theme
          path: js:exhibitionTheme
          term: {under: crm:P3_has_note, zh: 展品所屬的展覽主題。, en: The theme under which an object was shown.}
        position:
          element: 展品位置
          english: Position
          cdwa: 24.7
          path: js:exhibitPosition
          term: {under: crm:P3_has_note, zh: 展品在展場中的位置。, en: Where in an exhibition an object stood.}
        caption:
          element: 展品說明
          english: Caption
          cdwa: 24.9
          path: js:exhibitCaption
          term: {under: crm:P3_has_note, zh: 展品的說明文字。, en: The caption with which an object was shown.}
        files: {pattern: media files, column: 展覽影像, covers: {archaeology/exhibition: 重製段}}

    study_requests:
      record: study-loan
      label: 調件記錄
      english: Study requests
      repeatable: yes
      public: no
      cdwa: 24.1
      display: "{date}"
      path: crm:P16i_was_used_for → js:StudyVisit
      fields:
        requesters:
          pattern: participants
          element: 調件人
          english: Requested by
          fields:
            organization: {element: 單位／團體}
        date: {pattern: day, element: 調件時間, english: Date}
        comments: {element: 調件研究意見, english: Comments, cdwa: 19.1, path: crm:P3_has_note}
