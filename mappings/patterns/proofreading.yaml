# The log of who did what to a row. Every kind has it as the row field `log`. One that must be proofread says
#   opens_after: {log.action: [first-proof, second-proof, third-proof]}

proofreading log:
  spec: manuscripts
  record: common
  element: 系統紀錄檔
  english: Log
  repeatable: yes
  ordered: yes
  public: no
  cdwa: 25
  display: "{action}[，{person}][，{time}]"
  path: crm:P140i_was_attributed_by → js:LogEntry
  fields:
    person:
      element: 建檔人員
      english: Cataloguer
      cdwa: 25.2
      auto: cataloguer
      path: js:cataloguer
      term: {under: crm:P3_has_note, zh: 建立記錄者的姓名或帳號。, en: The name or account of whoever made a record.}
    action:
      element: 檔案管理類別
      english: Action
      required: yes
      cdwa: 25.3
      codes: ms-action
      path: crm:P2_has_type
    time:
      pattern: date
      element: 建檔時間
      english: Time
      cdwa: 25.5
      reader: timestamp
      auto: now

# For a kind whose specification has no log. The desk keeps one all the same.
added log: {pattern: proofreading log, column: 系統紀錄檔}
