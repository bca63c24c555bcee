# The headings of a record's page, in order. A field stands under the longest heading that its element starts with.
管理/書目資料: Album
管理/物件資料: Identification
基本資料: Identification
流傳: Provenance
器物內容/形制: Form and measurements
器物內容/銘文: Inscription
器物內容/外部特徵: Condition
器物內容/內部成分: Composition
涵構: Context
重製/拓片: Rubbing
重製/影像資料: Images
編目記錄: Cataloguing
附記: Notes
