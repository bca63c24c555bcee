# The code tables of the Han slips specification (漢簡 Metadata 元素代碼表單), in the order of that form.
# The English labels and the years are model-written; the specification gives neither.

han-dynasty:
  zh: 朝代
  en: Dynasties
  cdwa: 5.2
  note: 漢 stands for any of the other three, where a slip does not show which.
  terms:
    - {id: western-han, zh: 西漢, en: Western Han, broader: han, years: 206 BCE to 8 CE, aat: 300018391, same_as: br-period/61}
    - {id: xin, zh: 新莽, en: Xin of Wang Mang, broader: han, aliases: [新], years: 9 CE to 23 CE}
    - {id: eastern-han, zh: 東漢, en: Eastern Han, broader: han, years: 25 CE to 220 CE, aat: 300018386, same_as: br-period/62}
    - {id: han, zh: 漢, en: Han, aliases: [漢代], years: 206 BCE to 220 CE, aat: 300018385}

han-locality:
  zh: 遺址所在地
  en: Localities of sites
  cdwa: 17.3.1
  other: other
  terms:
    - {id: ejina, zh: 甘肅額爾濟納河流域, en: Ejina River valley in Gansu, aliases: [額爾濟納河流域, 甘肅額濟納河流域]}
    - {id: dunhuang, zh: 甘肅敦煌, en: Dunhuang in Gansu, aliases: [敦煌]}
    - {id: wuwei, zh: 甘肅武威, en: Wuwei in Gansu, aliases: [武威]}
    - {id: lop-nor, zh: 新疆羅布泊, en: Lop Nor in Xinjiang, aliases: [羅布泊]}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-site:
  zh: 所屬遺址
  en: Sites of slips
  cdwa: 17.3.1
  other: other
  note: 地灣 and 蔥都兒 each name two sites, so those need their codes. The English names are pinyin.
  terms:
    - {code: A1, zh: 宗間阿瑪, en: Zongjian Ama}
    - {code: A2, zh: 察汗松治, en: Chahan Songzhi}
    - {code: A3, zh: 蔥都兒, en: Congdu'er A3}
    - {code: A6, zh: A6, en: Site A6}
    - {code: A7, zh: A7, en: Site A7}
    - {code: A8, zh: 破城子, en: Pochengzi}
    - {code: A10, zh: 瓦因托尼, en: Wayin Tuoni}
    - {code: A14, zh: 地灣, en: Diwan A14, note: The name is doubtful.}
    - {code: A16, zh: 馬民烏蘇, en: Mamin Wusu}
    - {code: A18, zh: 摩洛松治, en: Moluo Songzhi}
    - {code: A21, zh: A21, en: Site A21}
    - {code: A22, zh: 布肯托尼, en: Buken Tuoni}
    - {code: A25, zh: 庫庫屋拉, en: Kuku Wula}
    - {code: A27, zh: 查科爾帖, en: Chake'ertie}
    - {code: A28, zh: 察汗多可, en: Chahan Duoke}
    - {code: A29, zh: 白敦子, en: Baidunzi}
    - {code: A32, zh: 金關, en: Jinguan}
    - {code: A33, zh: 地灣, en: Diwan A33}
    - {code: A35, zh: 大灣, en: Dawan}
    - {code: A36, zh: 阿德克察汗, en: Adeke Chahan}
    - {code: A37, zh: 舊屯子, en: Jiutunzi}
    - {code: A41, zh: A41, en: Site A41}
    - {code: A42, zh: 北大河, en: Beidahe}
    - {code: P1, zh: 蔥都兒, en: Congdu'er P1}
    - {code: P8, zh: P8, en: Site P8}
    - {code: P9, zh: 博羅松治, en: Boluo Songzhi}
    - {code: P10, zh: P10, en: Site P10}
    - {code: P11, zh: P11, en: Site P11}
    - {code: P12, zh: P12, en: Site P12}
    - {id: lop-nor, zh: 羅布淖爾, en: Lop Nor, note: The specification prints P12 before this name and also alone.}
    - {id: xiaofangpancheng, zh: 敦煌小方盤城, en: Xiaofangpancheng at Dunhuang, aliases: [小方盤城]}
    - {id: lamawan, zh: 武威喇麻灣, en: Lamawan at Wuwei, aliases: [喇麻灣]}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-structure:
  zh: 所屬遺跡
  en: Kinds of building
  cdwa: 17.3.2
  other: other
  terms:
    - {id: beacon-tower, zh: 烽臺, en: Beacon tower, aliases: [烽台]}
    - {id: fort, zh: 障, en: Fort, aliases: [鄣]}
    - {id: post, zh: 亭, en: Guard post}
    - {id: house, zh: 房子, en: House}
    - {id: walled-town, zh: 城, en: Walled town}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-shape-type:
  zh: 形制類型
  en: Forms of slip
  cdwa: 1.2
  other: other
  terms:
    - {id: roll, zh: 冊, en: Roll of bound slips}
    - {id: slip, zh: 簡, en: Slip}
    - {id: two-column-slip, zh: 兩行, en: Two-column slip}
    - {id: tablet, zh: 牘, en: Tablet, broad_aat: 300028879}
    - {id: docket, zh: 牒, en: Docket}
    - {id: sealing-cover, zh: 檢, en: Sealing cover}
    - {id: prism, zh: 觚, en: Prism}
    - {id: tally, zh: 符, en: Tally}
    - {id: mu, zh: 木, en: Mu (wood), note: Probably what is left of a character such as 楬 or 柹.}
    - {id: face-charm, zh: 人面符, en: Charm with a human face}
    - {id: arrow-shaft, zh: 箭桿, en: Arrow shaft, aliases: [箭幹]}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-shape-feature:
  zh: 形制描述
  en: Features of shape
  cdwa: 13.2
  other: other
  terms:
    - {id: notches, zh: 刻齒, en: Tally notches}
    - {id: wide-strip, zh: 寬長條狀, en: Wide strip}
    - {id: many-faces, zh: 可多面書寫, en: Several faces for writing}
    - {id: cord-hole, zh: 繫繩圓孔, en: Round hole for a cord}
    - {id: square-top-pointed-foot, zh: 上端方形、下端尖形, en: Square top and pointed foot}
    - {id: shaving, zh: 薄片, en: Thin shaving}
    - {id: cord-notch, zh: 繫繩缺口, en: Notch for a cord}
    - {id: pointed-top-square-foot, zh: 上端尖形、下端方形, en: Pointed top and square foot}
    - {id: groove, zh: 凹槽, en: Groove}
    - {id: cord-line, zh: 繫繩刻線, en: Incised line for a cord}
    - {id: horizontal-board, zh: 橫板狀, en: Horizontal board}
    - {id: round-top-square-foot, zh: 上端圓形、下端方形, en: Round top and square foot}
    - {id: clay-socket, zh: 封泥方孔, en: Square socket for sealing clay}
    - {id: narrow-strip, zh: 細長條狀, en: Narrow strip}
    - {id: warped, zh: 變形, en: Warped}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-material:
  zh: 材質次種類
  en: Materials of slips
  cdwa: 7.5
  other: other
  class: crm:E57_Material
  terms:
    - {id: bamboo, zh: 竹, en: Bamboo, aat: 300011873, same_as: ar-material/A03}
    - {id: wood, zh: 木, en: Wood, aat: 300011914, same_as: ar-material/A02}
    - {id: silk-cord, zh: 絲繩, en: Silk cord}
    - {id: hemp-cord, zh: 麻繩, en: Hemp cord}
    - {id: sealing-clay, zh: 封泥, en: Sealing clay, broad_aat: 300010439}
    - {id: feather, zh: 羽毛, en: Feather}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-dimension:
  zh: 度量種類
  en: Dimensions of a slip
  cdwa: 6.2
  terms:
    - {id: length, zh: 長, en: Length, aat: 300055645, same_as: dimension/length}
    - {id: width, zh: 寬, en: Width, aat: 300055647, same_as: dimension/width}
    - {id: thickness, zh: 厚, en: Thickness, aat: 300055646, same_as: dimension/thickness}

han-completeness:
  zh: 完整／殘
  en: Complete or broken
  cdwa: 6.7
  terms:
    - {id: complete, zh: 完整, en: Complete, same_as: ar-completeness/0}
    - {id: broken, zh: 殘, en: Broken, same_as: ar-completeness/1}

han-decoration:
  zh: 圖像／紋飾名稱
  en: Pictures and patterns on slips
  cdwa: 13.2
  other: other
  terms:
    - {id: cross-hatching, zh: 網格紋, en: Cross-hatching}
    - {id: human-face, zh: 人面畫像, en: Human face}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-decoration-tool:
  zh: 圖像／紋飾工具
  en: Tools of decoration
  cdwa: 7.5
  other: other
  terms:
    - {id: brush, zh: 毛筆描繪, en: Drawn with a brush}
    - {id: knife, zh: 刀刻, en: Cut with a knife, close_aat: 300053847, same_as: han-writing-tool/knife}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-decoration-pigment:
  zh: 圖像／紋飾顏料
  en: Pigments of decoration
  cdwa: 7.5
  other: other
  class: crm:E57_Material
  terms:
    - {id: ink, zh: 墨, en: Ink, aat: 300015017, same_as: han-writing-pigment/ink}
    - {id: cinnabar, zh: 硃砂, en: Cinnabar, aliases: [朱砂], close_aat: 300013568, same_as: han-writing-pigment/cinnabar}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-aggregation:
  zh: 單件／合編
  en: Single or in a set
  cdwa: 1.1
  terms:
    - {id: single, zh: 單件, en: Single}
    - {id: set, zh: 合編, en: In a set}

han-set-relation:
  zh: 合編關係
  en: Relations within a set
  cdwa: 20.1.1
  terms:
    - {id: reconstruction, zh: 套件（簡冊復原）, en: Set or reconstructed roll, aliases: [套件, 簡冊復原, 成套, 復原, 復合], note: The specification once prints 復合 for 復原.}
    - {id: join, zh: 綴合, en: Joined fragments}

han-writing-tool:
  zh: 書寫工具
  en: Tools of writing
  cdwa: 7.5
  other: other
  terms:
    - {id: brush, zh: 毛筆書寫, en: Written with a brush}
    - {id: knife, zh: 刀刻, en: Cut with a knife, close_aat: 300053847}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-writing-pigment:
  zh: 書寫顏料
  en: Pigments of writing
  cdwa: 7.5
  other: other
  class: crm:E57_Material
  terms:
    - {id: ink, zh: 墨, en: Ink, aat: 300015017}
    - {id: cinnabar, zh: 硃砂, en: Cinnabar, aliases: [朱砂], close_aat: 300013568}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-text-position:
  zh: 文字位置
  en: Positions of writing
  cdwa: 8.4
  other: other
  terms:
    - {code: A, zh: 正面, en: Front, aat: 300190703, same_as: han-view/A}
    - {code: B, zh: 背面, en: Back, aat: 300190692, same_as: han-view/B}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-script:
  zh: 字體
  en: Scripts of slips
  cdwa: 8.6
  other: other
  terms:
    - {id: clerical, zh: 隸書, en: Clerical script, aat: 300343578}
    - {id: cursive, zh: 草書, en: Cursive script, aat: 300343576}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-edition:
  zh: 釋文版本
  en: Editions of transcriptions
  cdwa: 8.10
  other: other
  note: The list of full titles is lost. A full title is an alias only where the specification itself gives it.
  terms:
    - {id: bubian, zh: 《補編》, en: Bubian, aliases: [補編, 《居延漢簡補編》], same_as: han-reference/bubian}
    - {id: juyan-text-nangang, zh: 《居延》釋文南港本, en: Juyan transcriptions of Nangang, same_as: han-reference/juyan-text-nangang}
    - {id: jiayibian, zh: 《甲乙編》, en: Jiayibian, aliases: [甲乙編, 《居延漢簡甲乙編》], same_as: han-reference/jiayibian}
    - {id: hejiao, zh: 《合校》, en: Hejiao, aliases: [合校], same_as: han-reference/hejiao}
    - {id: luobu, zh: 《羅布》, en: Luobu, aliases: [羅布], same_as: han-reference/luobu}
    - {id: xinhuo, zh: 〈新獲〉, en: Xinhuo, aliases: [新獲], same_as: han-reference/xinhuo}
    - {id: daying, zh: 《大英》, en: Daying, aliases: [大英], same_as: han-reference/daying}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-reference:
  zh: 相關著錄
  en: Works that record slips
  cdwa: 27.2
  other: other
  terms:
    - {id: shailan, zh: 《曬藍》, en: Shailan, aliases: [曬藍]}
    - {id: juyan-text-sichuan, zh: 《居延》釋文四川本, en: Juyan transcriptions of Sichuan}
    - {id: juyan-plates-sichuan, zh: 《居延》圖版四川本, en: Juyan plates of Sichuan}
    - {id: juyan-text-shanghai, zh: 《居延》釋文上海本, en: Juyan transcriptions of Shanghai}
    - {id: juyan-plates-nangang, zh: 《居延》圖版南港本, en: Juyan plates of Nangang}
    - {id: juyan-text-nangang, zh: 《居延》釋文南港本, en: Juyan transcriptions of Nangang}
    - {id: bubian, zh: 《補編》, en: Bubian, aliases: [補編, 《居延漢簡補編》]}
    - {id: jiayibian, zh: 《甲乙編》, en: Jiayibian, aliases: [甲乙編, 《居延漢簡甲乙編》]}
    - {id: xinbian, zh: 《新編》, en: Xinbian, aliases: [新編]}
    - {id: hejiao, zh: 《合校》, en: Hejiao, aliases: [合校]}
    - {id: luobu, zh: 《羅布》, en: Luobu, aliases: [羅布]}
    - {id: zhongyang, zh: 〈中央〉, en: Zhongyang, aliases: [中央]}
    - {id: xinhuo, zh: 〈新獲〉, en: Xinhuo, aliases: [新獲]}
    - {id: qiu-shanyuan, zh: 〈裘善元〉, en: Qiu Shanyuan, aliases: [裘善元]}
    - {id: shule, zh: 《疏勒》, en: Shule, aliases: [疏勒]}
    - {id: daying, zh: 《大英》, en: Daying, aliases: [大英]}
    - {id: dunhuang, zh: 《敦煌》, en: Dunhuang, aliases: [敦煌]}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-content-class:
  zh: 內容分類
  en: Classes of document
  cdwa: 16.2
  other: other
  terms:
    - {id: dispatches, zh: 書檄類, en: Letters and dispatches}
    - {id: statutes, zh: 律令類, en: Statutes and ordinances}
    - {id: case-records, zh: 案錄類, en: Case records}
    - {id: contracts, zh: 券符類, en: Contracts and tallies}
    - {id: registers, zh: 簿籍類, en: Accounts and registers}
    - {id: labels, zh: 檢牒類, en: Covers and labels, aliases: [檢楬類], note: The usual name of this class is 檢楬類.}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-module:
  zh: 業務種類
  en: Museum tasks
  cdwa: 26.2.16
  terms:
    - {code: B, zh: 基本資料建檔, en: Basic cataloguing, same_as: ar-module/B}

han-image-type:
  zh: 影像類型
  en: Types of image of a slip
  cdwa: 26.2.2
  other: other
  terms:
    - {code: B, zh: 黑白照片, en: Black-and-white photograph, broad_aat: 300046300, same_as: [image-medium/black-and-white, ar-image-type/B]}
    - {code: C, zh: 彩色照片, en: Colour photograph, broad_aat: 300046300, same_as: [image-medium/colour, ar-image-type/C]}
    - {code: I, zh: 紅外線照片, en: Infrared photograph, broad_aat: 300046300, same_as: ar-image-type/I}
    - {code: D, zh: 線繪圖, en: Line drawing, same_as: [image-medium/drawing, ar-image-type/D]}
    - {code: M, zh: 地圖, en: Map, note: In the archaeology catalogue M is a micrograph.}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-whole-part:
  zh: 全形／局部
  en: Whole or detail
  cdwa: 26.2.9.1
  terms:
    - {code: W, zh: 全形, en: Whole, same_as: ar-whole-part/W}
    - {code: Z, zh: 局部, en: Detail, same_as: ar-whole-part/Z}

han-view:
  zh: 方向／局部位置
  en: Views of a slip
  cdwa: 26.2.9.1
  other: Z
  terms:
    - {code: A, zh: 正面, en: Front, aat: 300190703, same_as: ar-view/A}
    - {code: B, zh: 背面, en: Back, aat: 300190692, same_as: ar-view/B}
    - {code: L, zh: 左側面, en: Left side, broad_aat: 300190706}
    - {code: R, zh: 右側面, en: Right side, broad_aat: 300190706}
    - {code: I, zh: 文字, en: Writing}
    - {code: Z, zh: 其他, en: Other, aliases: [其它]}

han-file-format:
  zh: 檔案格式
  en: File formats
  cdwa: 26.2.5
  other: other
  terms:
    - {id: tiff, zh: TIF, en: TIFF, same_as: ms-file-format/tiff}
    - {id: jpeg, zh: JPEG, en: JPEG, aliases: [JPG], same_as: ms-file-format/jpeg}
    - {id: bmp, zh: BMP, en: BMP, same_as: ms-file-format/bmp}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

han-quality:
  zh: 檔案品質級別
  en: Levels of quality
  cdwa: 26.2.5
  terms:
    - {id: archive, zh: 典藏級, en: Archival master}
    - {id: reference, zh: 參考級, en: Reference copy}
    - {id: web, zh: 網路瀏覽, en: Web copy}

han-access:
  zh: 限制／開放
  en: Access to an image of a slip
  cdwa: 26.2.12
  terms:
    - {id: restricted, zh: 限制, en: Restricted, same_as: br-access/restricted}
    - {id: open, zh: 開放, en: Open, same_as: br-access/open}

# The code form does not print the rest. Their terms come from the rules of the element form.

slip-corpus:
  zh: 漢簡泛稱
  en: Names of slips by where they were found
  cdwa: 3.1
  note: An alias is the part of a locality or a site from which the name follows.
  terms:
    - {id: juyan, zh: 居延漢簡, en: Han slips from Juyan, aliases: [額爾濟納河]}
    - {id: lop-nor, zh: 羅布淖爾漢簡, en: Han slips from Lop Nor, aliases: [羅布泊, 羅布淖爾]}
    - {id: xiaofangpancheng, zh: 敦煌小方盤城漢簡, en: Han slips from Xiaofangpancheng, aliases: [敦煌小方盤城]}
    - {id: lamawan, zh: 武威喇麻灣漢簡, en: Han slips from Lamawan, aliases: [武威喇麻灣]}

slip-function:
  zh: 漢簡功能分類
  en: The museum's class of function for slips
  cdwa: 1.2
  terms:
    - {id: slips-and-tablets, zh: 簡牘(竹、木、玉簡), en: Slips and tablets of bamboo or wood or jade, aliases: [簡牘]}

slip-material-class:
  zh: 漢簡材質種類
  en: The museum's class of material for slips
  cdwa: 7.5
  terms:
    - {id: organic, zh: 有機質遺物, en: Organic remains}

slip-extent:
  zh: 度量範圍
  en: What is measured of a slip
  cdwa: 6.5
  terms:
    - {id: whole, zh: 全形, en: Whole}

slip-witness:
  zh: 文字影像來源
  en: Where the writing of a slip can be seen
  cdwa: 26.2.2
  note: The first alias is the sign that stands for the term in a ranking such as 紅=原=照>圖.
  terms:
    - {id: original, zh: 原簡, en: The slip itself, aliases: [原]}
    - {id: photograph, zh: 黑白照片, en: Black-and-white photograph, aliases: [照], same_as: han-image-type/B}
    - {id: infrared, zh: 紅外線照片, en: Infrared photograph, aliases: [紅], same_as: han-image-type/I}
    - {id: plate, zh: 勞榦《居延漢簡》圖版, en: Plate in Lao Gan's Juyan Hanjian, aliases: [圖]}
