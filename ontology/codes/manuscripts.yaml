# The tables of the specification for 民族文書, ethnic manuscripts. The English labels are model-written.

ms-action:
  zh: 檔案管理類別
  en: Actions on a record
  cdwa: 25.3
  terms:
    - {id: entered, zh: 建檔, en: Entered}
    - {id: described, zh: 著錄, en: Described}
    - {id: first-proof, zh: 一校, en: First proofreading, aliases: [初校]}
    - {id: second-proof, zh: 二校, en: Second proofreading}
    - {id: third-proof, zh: 三校, en: Third proofreading}
