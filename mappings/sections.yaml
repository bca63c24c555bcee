# The headings that any record's page may have, in order. A kind adds its own with `sections`.
# A field stands under the longest path here that its element starts with.
管理/書目資料: 書目資料 Album
管理/物件資料: 基本資料 Identification
基本資料: 基本資料 Identification
年代/中曆: 基本資料 Identification
年代/西曆: 基本資料 Identification
遺物登錄號: 基本資料 Identification
流傳: 流傳 Provenance
器物內容/形制: 形制 Form and measurements
器物: 形制 Form and measurements
材質: 形制 Form and measurements
器物內容/銘文: 銘文 Inscription
器物內容/外部特徵: 外部特徵 Condition
保存狀況: 外部特徵 Condition
器物內容/內部成分: 內部成分 Composition
涵構: 涵構 Context
出土地點: 涵構 Context
刻立地點: 涵構 Context
重製/拓片: 拓片 Rubbing
重製/影像資料: 影像資料 Images
編目記錄: 編目記錄 Cataloguing
系統紀錄檔: 編目記錄 Cataloguing
附記: 附記 Notes
