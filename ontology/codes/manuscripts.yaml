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

ms-access:
  zh: 使用限制
  en: Access
  cdwa: 22.1
  terms:
    - {id: open, zh: 開放, en: Open, same_as: br-access/open}
    - {id: restricted, zh: 限制, en: Restricted, same_as: br-access/restricted}

ms-ethnicity:
  zh: 文書所屬族群
  en: Peoples
  cdwa: 4.4
  terms:
    - {id: naxi, zh: 納西, en: Naxi, aliases: [納西族]}
    - {id: dai, zh: 傣, en: Dai, aliases: [傣族]}
    - {id: miao, zh: 苗, en: Miao, aliases: [苗族]}
    - {id: yi, zh: 彝, en: Yi, aliases: [彝族]}
    - {id: she, zh: 畬, en: She, aliases: [畬族, 畲, 畲族]}
    - {id: buyi, zh: 布依, en: Buyi, aliases: [布依族]}

ms-character-code:
  zh: 原文代號
  en: Letters for the glyphs of a title
  cdwa: 8.4
  grows: yes
  note: The printed letters stop at T, but a title may have more than twenty glyphs.
  terms:
    - {code: A, zh: A, en: Glyph A}
    - {code: B, zh: B, en: Glyph B}
    - {code: C, zh: C, en: Glyph C}
    - {code: D, zh: D, en: Glyph D}
    - {code: E, zh: E, en: Glyph E}
    - {code: F, zh: F, en: Glyph F}
    - {code: G, zh: G, en: Glyph G}
    - {code: H, zh: H, en: Glyph H}
    - {code: I, zh: I, en: Glyph I}
    - {code: J, zh: J, en: Glyph J}
    - {code: K, zh: K, en: Glyph K}
    - {code: L, zh: L, en: Glyph L}
    - {code: M, zh: M, en: Glyph M}
    - {code: N, zh: N, en: Glyph N}
    - {code: O, zh: O, en: Glyph O}
    - {code: P, zh: P, en: Glyph P}
    - {code: Q, zh: Q, en: Glyph Q}
    - {code: R, zh: R, en: Glyph R}
    - {code: S, zh: S, en: Glyph S}
    - {code: T, zh: T, en: Glyph T}

ms-script:
  zh: 文字
  en: Scripts
  cdwa: 8.6
  grows: yes
  note: Each script is related to the peoples under which it is printed. A manuscript of any people may use any script.
  terms:
    - {id: dongba, zh: 東巴文, en: Dongba script, related: ms-ethnicity/naxi}
    - {id: geba, zh: 格巴文, en: Geba script, aliases: [哥巴文], related: ms-ethnicity/naxi}
    - {id: tibetan, zh: 藏文, en: Tibetan script, related: ms-ethnicity/naxi}
    - id: chinese
      zh: 漢文
      en: Chinese characters
      related: [ms-ethnicity/naxi, ms-ethnicity/yi, ms-ethnicity/she, ms-ethnicity/miao, ms-ethnicity/buyi]
    - {id: pali, zh: 巴利文, en: Written Pali, related: ms-ethnicity/dai}
    - {id: tai-lue, zh: 傣泐文, en: Tai Lue script, aliases: [傣仂文], related: ms-ethnicity/dai}
    - {id: tai-nuea, zh: 傣那文, en: Tai Nuea script, aliases: [傣哪文], related: ms-ethnicity/dai}
    - {id: tai-pong, zh: 傣繃文, en: Tai Pong script, related: ms-ethnicity/dai}
    - {id: tai-don, zh: 傣端文, en: Tai Don script, related: ms-ethnicity/dai}
    - {id: burmese, zh: 緬文, en: Burmese script, related: ms-ethnicity/dai}
    - {id: yi, zh: 彝文, en: Yi script, related: ms-ethnicity/yi}

ms-language:
  zh: 語言
  en: Languages
  cdwa: 8.5
  class: crm:E56_Language
  grows: yes
  note: The printed list lacks 納西語, which is entered as free text.
  terms:
    - {id: pali, zh: 巴利語, en: Pali}
    - {id: dai, zh: 傣語, en: Dai}
    - {id: yi, zh: 彝語, en: Yi}
    - {id: burmese, zh: 緬語, en: Burmese}
    - {id: miao, zh: 苗語, en: Miao}
    - {id: chinese, zh: 漢語, en: Chinese, aat: 300388113, same_as: cataloguing-language/chi}

ms-material:
  zh: 材質
  en: Materials
  cdwa: 7.5
  class: crm:E57_Material
  terms:
    - {id: mulberry-paper, zh: 構皮紙, en: Paper-mulberry paper, aliases: [构皮紙], broad_aat: 300014109}
    - {id: cotton-paper, zh: 棉紙, en: Cotton paper, broad_aat: 300014109}
    - {id: palm-leaf, zh: 棕櫚葉, en: Palm leaf}
    - {id: straw-paper, zh: 馬糞紙, en: Straw paper, broad_aat: 300014109}

ms-binding:
  zh: 裝訂
  en: Bindings
  cdwa: 13.2
  terms:
    - {id: sewn-at-left, zh: 線裝—左端縫線, en: Sewn at the left, aliases: [線裝一左端縫線]}
    - {id: sewn-at-top, zh: 線裝—上端縫線, en: Sewn at the top, aliases: [線裝一上端縫線]}
    - {id: accordion, zh: 經摺裝, en: Accordion binding, aliases: [經折裝], close_aat: 300391192}
    - {id: strung, zh: 以線穿串散葉, en: Loose leaves on a string}
    - {id: butterfly, zh: 蝴蝶裝, en: Butterfly binding}

ms-wrapping:
  zh: 包裝
  en: Wrappings
  cdwa: 13.2
  terms:
    - {id: cloth, zh: 布包裝, en: Cloth wrapper}
    - {id: boards, zh: 夾板, en: Boards}
    - {id: case, zh: 函套, en: Folding case}
    - {id: box, zh: 書盒, en: Box}
    - {id: none, zh: 未包裝, en: Not wrapped}

ms-location:
  zh: 現藏位置
  en: Locations in the library
  cdwa: 21.2.4
  grows: yes
  note: The printed list is illegible, and only its default survives.
  terms:
    - {id: rare-book-room, zh: 善本室, en: Rare book room}

ms-condition:
  zh: 保存現況
  en: Conditions
  cdwa: 14.1
  terms:
    - {id: good, zh: 良, en: Good}
    - {id: fair, zh: 可, en: Fair}
    - {id: poor, zh: 裂, en: Poor, aliases: [劣], note: "Printed 裂 (split), probably for its homophone 劣 (poor)."}

ms-exhibition:
  zh: 展覽狀況
  en: States of exhibition
  cdwa: 24.3
  terms:
    - {id: not-exhibited, zh: 未展覽, en: Not on show}
    - {id: in-the-museum, zh: 歷史文物陳列館展出, en: On show in the institute's museum}
    - {id: on-loan, zh: 借展, en: On loan}

ms-card-field:
  zh: 書目資料卡欄位
  en: Headings of a catalogue card
  cdwa: 27.2.1
  terms:
    - {id: author, zh: 著者, en: Author}
    - {id: original-title, zh: 書名—原文, en: Title in the original, aliases: [書名一原文]}
    - {id: transcribed-title, zh: 書名—標音, en: Title transcribed, aliases: [書名一標音]}
    - {id: translated-title, zh: 書名—譯意, en: Title translated, aliases: [書名一譯意]}
    - {id: class, zh: 屬, en: Class}
    - {id: use, zh: 用途, en: Use}
    - {id: place, zh: 地點, en: Place}
    - {id: date, zh: 時間, en: Date}
    - {id: collector, zh: 採集人, en: Collector}
    - {id: summary, zh: 內容大意, en: Summary}
    - {id: remark, zh: 備註, en: Remark}

ms-resource-type:
  zh: 原件屬性
  en: What an image was taken from
  cdwa: 26.2.9.2
  terms:
    - {id: text, zh: 文書內文, en: Text of the manuscript}
    - {id: catalogue-card, zh: 傅圖早期書目資料卡, en: Early catalogue card of the Fu Ssu-nien Library}
    - {id: pasted-slip, zh: 文書上所黏貼的字條, en: Slip pasted on the manuscript}
    - {id: loose-slip, zh: 文書內所夾放的字條, en: Slip laid in the manuscript}
    - {id: gutter-note, zh: 中縫無法掃描到的文字註記, en: Note in the gutter that a scan cannot reach}
    - {id: title-drawing, zh: 譯解者繪製的文書標題圖檔, en: Translator's drawing of the title}

ms-image-type:
  zh: 影像類型
  en: Colour of an image
  cdwa: 26.2.7
  terms:
    - {code: B, zh: 灰階, en: Greyscale, aliases: [B-灰階]}
    - {code: C, zh: 全彩, en: Full colour, aliases: [彩色, C-全彩, C-彩色]}

ms-creation-method:
  zh: 創作形式
  en: Ways of making an image
  cdwa: 26.2.2
  terms:
    - {id: scanning, zh: 掃描, en: Scanning}
    - {id: photography, zh: 拍攝, en: Photography, aliases: [攝影], aat: 300054225}
    - {id: drawing, zh: 描繪, en: Drawing, aliases: [繪圖]}

ms-file-format:
  zh: 檔案格式
  en: File formats
  cdwa: 26.2.5
  terms:
    - {id: tiff, zh: TIF, en: TIFF}
    - {id: jpeg, zh: JPEG, en: JPEG, aliases: [JPG]}
    - {id: bmp, zh: BMP, en: BMP}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}


# The specification leaves these two to free text, and names some values in its rules.

contributor-role:
  zh: 貢獻者角色
  en: Roles in the making of a book
  cdwa: 4.1.4
  grows: yes
  terms:
    - {id: author, zh: 作者, en: Author, aat: 300025492}
    - {id: narrator, zh: 口述者, en: Narrator}
    - {id: translator, zh: 翻譯者, en: Translator, aat: 300025601}
    - {id: scribe, zh: 抄寫者, en: Scribe, aat: 300025580}

collecting-method:
  zh: 取得方式
  en: Ways of collecting
  cdwa: 23.2
  grows: yes
  terms:
    - {id: purchase, zh: 購買, en: Purchase, aat: 300417642, same_as: br-acquisition/purchase}
    - {id: gift, zh: 贈與, en: Gift, aat: 300417637, same_as: br-acquisition/gift}
