# The code tables of the rubbings specification. It prints none of them, so each holds only the values that its text
# mentions, and grows: other wording is kept with a warning until a site adds it. The flag of access alone is closed.
# Where the text mentions no value, the table has a few common terms, marked `starters`, which are not the institute's.
# Those terms, the English labels and the years are model-written.

ru-access:
  zh: 使用限制
  en: Access
  cdwa: 22.1
  terms:
    - {id: open, zh: 開放, en: Open, same_as: br-access/open}
    - {id: restricted, zh: 限制, en: Restricted, same_as: br-access/restricted}

ru-type:
  zh: 拓片類型
  en: Classes of rubbing
  cdwa: 2.1
  grows: yes
  note: The specification refers to the 拓片分類表 of the library, and does not attach it.
  terms:  # starters
    - {id: oracle-bone, zh: 甲骨, en: Oracle bones}
    - {id: bronze, zh: 青銅器, en: Bronzes, same_as: ru-database/bronze}
    - {id: relief, zh: 畫象磚石, en: Reliefs in brick and stone}
    - {id: votive, zh: 佛教造像, en: Buddhist images}
    - {id: epitaph, zh: 墓誌銘, en: Epitaphs}
    - {id: stele, zh: 碑刻, en: Steles}
    - {id: miscellaneous, zh: 雜刻, en: Other carvings}

ru-database:
  zh: 資料庫類別
  en: Subject collections
  cdwa: 2.1
  grows: yes
  note: Inferred from the four subject sections of the specification.
  terms:
    - {id: han-relief, zh: 漢代石刻畫象, en: Han stone reliefs, aliases: [漢代石刻畫像]}
    - {id: bronze, zh: 青銅器, en: Bronzes}
    - {id: buddhist, zh: 佛教石刻造象, en: Buddhist stone images, aliases: [佛教石刻造像]}
    - {id: oracle-bone, zh: 甲骨文, en: Oracle bones}

ru-database-sub:
  zh: 資料庫次要類別
  en: Subdivisions of the subject collections
  cdwa: 2.1
  grows: yes
  terms:  # starters
    - {id: shrine, zh: 祠堂畫象, en: Shrine reliefs, related: ru-database/han-relief}
    - {id: tomb, zh: 墓室畫象, en: Tomb reliefs, related: ru-database/han-relief}

ru-dimension-type:
  zh: 高廣類型
  en: What is measured on a rubbing
  cdwa: 6.5
  grows: yes
  terms:
    - {id: sheet, zh: 原拓, en: The rubbing itself}
    - {id: mount, zh: 托裱, en: The mount}
    - {id: colophon, zh: 題記, en: A colophon}
    - {id: vessel, zh: 器形, en: The figure of the vessel, same_as: ru-bronze-rubbing-extent/vessel}

ru-mount:
  zh: 裝潢
  en: Mounts
  cdwa: 6.10
  grows: yes
  terms:
    - {id: backed, zh: 裱紙, en: Backed sheet}
    - {id: hanging-scroll, zh: 掛軸, en: Hanging scroll, broad_aat: 300028629}
    - {id: handscroll, zh: 手卷, en: Handscroll, broad_aat: 300028629}
    - {id: album, zh: 書冊, en: Album, close_aat: 300026690}

ru-technique:
  zh: 拓製技法
  en: Techniques of rubbing
  cdwa: 7.5
  grows: yes
  terms:
    - {id: whole-sheet, zh: 整紙拓, en: Rubbing on one whole sheet, broad_aat: 300178924}

ru-inscription-role:
  zh: 銘刻著作方式
  en: Roles in an inscription
  cdwa: 4.1.4
  grows: yes
  terms:  # starters
    - {id: composer, zh: 撰, en: Composer}
    - {id: calligrapher, zh: 書, en: Calligrapher}
    - {id: engraver, zh: 刻, en: Engraver}

ru-script:
  zh: 銘刻書體
  en: Scripts of rubbed inscriptions
  cdwa: 8.6
  grows: yes
  terms:  # starters
    - {id: seal, zh: 篆書, en: Seal script}
    - {id: clerical, zh: 隸書, en: Clerical script, same_as: han-script/clerical}
    - {id: regular, zh: 楷書, en: Regular script}
    - {id: running, zh: 行書, en: Running script}
    - {id: cursive, zh: 草書, en: Cursive script, same_as: han-script/cursive}

ru-count-type:
  zh: 字數類別
  en: Ways of counting characters
  cdwa: 8.1
  grows: yes
  terms:  # starters
    - {id: total, zh: 總字數, en: In all}
    - {id: per-line, zh: 每行字數, en: To a line}
    - {id: surviving, zh: 存字數, en: Surviving}

ru-text-direction:
  zh: 文向
  en: Directions of text
  cdwa: 8.9
  grows: yes
  terms:  # starters
    - {id: leftward, zh: 由右至左, en: Right to left}
    - {id: rightward, zh: 由左至右, en: Left to right}

ru-making-type:
  zh: 銘刻製作方式
  en: Ways of inscribing
  cdwa: 8.2
  grows: yes
  terms:  # starters
    - {id: cut, zh: 刻, en: Cut, same_as: ar-inscription-technique/3}
    - {id: cast, zh: 鑄, en: Cast, same_as: ar-inscription-technique/2}
    - {id: written, zh: 書寫, en: Written}

ru-making-description:
  zh: 銘刻製作方式描述
  en: Details of inscribing
  cdwa: 8.2
  grows: yes
  note: Its field takes free text as well.
  terms:  # starters
    - {id: intaglio, zh: 陰文, en: Intaglio, same_as: br-relief/intaglio}
    - {id: relief, zh: 陽文, en: Relief, same_as: br-relief/relief}

ru-language:
  zh: 銘刻語文
  en: Languages of inscriptions
  cdwa: 8.5
  grows: yes
  class: crm:E56_Language
  terms:  # starters
    - {id: chinese, zh: 漢文, en: Chinese, same_as: cataloguing-language/chi}
    - {id: sanskrit, zh: 梵文, en: Sanskrit}

ru-location:
  zh: 拓本現藏位置
  en: Stores of rubbings
  cdwa: 21.2.4
  grows: yes
  terms:  # starters
    - {id: rare-book-room, zh: 善本室, en: Rare-book room, same_as: ms-location/rare-book-room}

ru-condition-structure:
  zh: 拓本結構狀況
  en: States of the paper
  cdwa: 14.1
  grows: yes
  terms:
    - {id: wormholes, zh: 蛀洞, en: Wormholes}
    - {id: holes, zh: 破洞, en: Holes}

ru-condition-ink:
  zh: 墨況
  en: States of the ink
  cdwa: 14.1
  grows: yes
  terms:  # starters
    - {id: faded, zh: 褪色, en: Faded}
    - {id: bled, zh: 暈墨, en: Bled}

ru-condition-extraneous:
  zh: 外來物
  en: Foreign matter
  cdwa: 14.1
  grows: yes
  terms:
    - {id: mould, zh: 霉斑, en: Mould stains, aliases: [黴斑]}

ru-exhibition:
  zh: 展覽狀況
  en: Display and loan
  cdwa: 24.3
  grows: yes
  terms:
    - {id: museum, zh: 歷史文物陳列館展出, en: Shown in the institute's museum, same_as: ms-exhibition/in-the-museum}
    - {id: loan, zh: 所外機構借展, en: Lent to another institution, same_as: ms-exhibition/on-loan}

ru-dynasty:
  zh: 朝代
  en: Dynasties
  cdwa: 5.2
  grows: yes
  note: 西周早期 is entered as 周 and 早期. A site may add 西周 beneath 周.
  terms:
    - {id: shang, zh: 商, en: Shang, years: 1600 BCE to 1046 BCE, aat: 300018356}
    - {id: zhou, zh: 周, en: Zhou, years: 1046 BCE to 256 BCE, aat: 300018372}
    - {id: western-han, zh: 西漢, en: Western Han, years: 206 BCE to 8 CE, aat: 300018391, same_as: [br-period/61, han-dynasty/western-han]}
    - {id: eastern-han, zh: 東漢, en: Eastern Han, years: 25 CE to 220 CE, aat: 300018386, same_as: [br-period/62, han-dynasty/eastern-han]}
    - {id: northern-wei, zh: 北魏, en: Northern Wei, years: 386 CE to 534 CE, aat: 300018409}
    - {id: qing, zh: 清, en: Qing, years: 1644 CE to 1911 CE, aat: 300018478}

ru-material:
  zh: 原件材質
  en: Materials of originals
  cdwa: 7.5
  grows: yes
  class: crm:E57_Material
  terms:  # starters
    - {id: stone, zh: 石, en: Stone, same_as: ar-material/B22}
    - {id: brick, zh: 磚, en: Brick}
    - {id: bronze, zh: 青銅, en: Bronze, same_as: ar-material/B01}
    - {id: shell, zh: 龜甲, en: Turtle shell}
    - {id: bone, zh: 獸骨, en: Bone}

ru-country:
  zh: 國名
  en: Countries
  cdwa: 21.2
  grows: yes
  note: Countries are kept in the authority file of places, which every catalogue shares. Add them there.
  terms:
    - {id: unknown, zh: 不詳, en: Unknown}

ru-image-type:
  zh: 影像類型
  en: Types of photograph
  cdwa: 26.2.2
  grows: yes
  terms:
    - {id: black-and-white, zh: 黑白照片, en: Black-and-white photograph, same_as: image-medium/black-and-white}
    - {id: colour, zh: 彩色照片, en: Colour photograph, same_as: image-medium/colour}
    - {id: x-ray, zh: X光照片, en: Radiograph, same_as: image-medium/x-ray}
    - {id: infrared, zh: 紅外線照片, en: Infrared photograph, broad_aat: 300046300, same_as: [ar-image-type/I, han-image-type/I]}

ru-image-source:
  zh: 影像來源屬性
  en: What an image is taken from
  cdwa: 26.2.8
  grows: yes
  terms:
    - {id: rubbing, zh: 拓片, en: A rubbing, same_as: object-type/rubbing}
    - {id: object, zh: 實物, en: The object}
    - {id: drawing, zh: 線繪圖, en: A line drawing, same_as: image-medium/drawing}

ru-image-range:
  zh: 影像範圍
  en: Ranges of an image
  cdwa: 26.2.9.1
  grows: yes
  terms:
    - {code: W, zh: 全形, en: Whole, same_as: [ar-whole-part/W, han-whole-part/W]}
    - {code: Z, zh: 局部, en: Part, same_as: [ar-whole-part/Z, han-whole-part/Z]}
    - {code: I, zh: 榜題/題記, en: Cartouche or colophon, aliases: [榜題, 題記]}

ru-media-type:
  zh: 影像原件媒體類型
  en: Media of original images
  cdwa: 26.2.5
  grows: yes
  terms:
    - {id: print, zh: 照片, en: Print, broad_aat: 300046300}
    - {id: transparency, zh: 正片, en: Transparency, broad_aat: 300046300}
    - {id: negative, zh: 負片, en: Negative, broad_aat: 300046300}
    - {id: digital, zh: 數位影像, en: Digital image, aat: 300215302}

ru-image-archive:
  zh: 影像原件檔案
  en: Image archives
  cdwa: 26.2.13
  grows: yes
  terms:
    - {code: A04, zh: 武氏祠畫象照片檔, en: Photographs of the Wu family shrine reliefs, aliases: [武氏祠畫像照片檔]}

ru-relief-subject:
  zh: 畫象主題
  en: Subjects of reliefs
  cdwa: 16.2
  grows: yes
  terms:
    - {id: food-and-drink, zh: 飲食, en: Food and drink}
    - {id: entertainment, zh: 娛樂, en: Entertainment}

ru-browse-province:
  zh: 瀏覽省份
  en: Provinces for browsing
  cdwa: 2.1
  grows: yes
  terms:  # starters
    - {id: shandong, zh: 山東, en: Shandong}
    - {id: henan, zh: 河南, en: Henan}
    - {id: sichuan, zh: 四川, en: Sichuan}

ru-browse-class:
  zh: 瀏覽主分類
  en: Classes for browsing
  cdwa: 2.1
  grows: yes
  terms:  # starters
    - {id: jiaxiang, zh: 嘉祥, en: Jiaxiang, related: ru-browse-province/shandong}

ru-browse-subclass:
  zh: 瀏覽次分類
  en: Subclasses for browsing
  cdwa: 2.1
  grows: yes
  terms:  # starters
    - {id: wu-shrines, zh: 武氏祠, en: Wu family shrines, related: ru-browse-class/jiaxiang}

ru-relief-function:
  zh: 畫象磚石功能
  en: Functions of reliefs
  cdwa: 17.2.1
  grows: yes
  terms:  # starters
    - {id: shrine, zh: 祠堂, en: Shrine}
    - {id: tomb, zh: 墓室, en: Tomb chamber}
    - {id: pillar, zh: 闕, en: Gate pillar}
    - {id: coffin, zh: 石棺, en: Stone coffin}

ru-vessel-shape:
  zh: 器形名稱
  en: Names of vessel shapes
  cdwa: 13.1
  grows: yes
  note: Shapes are kept in the authority file of vessel shapes, which both catalogues of bronzes share. Add them there.
  terms:
    - {id: ding, zh: 鼎, en: Ding, same_as: vessel-type/ding}
    - {id: li, zh: 鬲, en: Li, same_as: vessel-type/li}

ru-bronze-rubbing-extent:
  zh: 青銅器拓片度量範圍
  en: What is measured on a rubbing of a bronze
  cdwa: 6.5
  grows: yes
  terms:
    - {id: vessel, zh: 器形, en: The figure of the vessel}
    - {id: inscription, zh: 銘形, en: The figure of the inscription}
    - {id: lid, zh: 蓋形, en: The figure of the lid}

ru-bronze-measure-type:
  zh: 原器度量類型
  en: Kinds of measure of a vessel
  cdwa: 6.2
  grows: yes
  terms:
    - {id: size, zh: 尺寸, en: Size}
    - {id: volume, zh: 容積, en: Capacity, same_as: dimension/volume}
    - {id: weight, zh: 重量, en: Weight, same_as: dimension/weight}

ru-bronze-measure-unit:
  zh: 原器度量單位
  en: Units of measure of a vessel
  cdwa: 6.4
  grows: yes
  class: crm:E58_Measurement_Unit
  terms:  # starters
    - {id: cm, zh: 公分, en: Centimetres, aliases: [cm], same_as: unit/cm}
    - {id: g, zh: 公克, en: Grams, aliases: [g], same_as: unit/g}
    - {id: kg, zh: 公斤, en: Kilograms, aliases: [kg], same_as: unit/kg}
    - {id: ml, zh: 毫升, en: Millilitres, aliases: [ml], same_as: unit/ml}

ru-benefaction:
  zh: 功德種類
  en: Reasons for a votive image
  cdwa: 4.5
  grows: yes
  terms:  # starters
    - {id: for-the-dead, zh: 追薦亡者, en: For the dead}
    - {id: for-the-living, zh: 祈福, en: For the living}

ru-donor-role:
  zh: 功德主職務
  en: Roles of donors
  cdwa: 4.5.1
  grows: yes
  terms:  # starters
    - {id: image-donor, zh: 像主, en: Donor of the image}
    - {id: overseer, zh: 維那, en: Overseer}
    - {id: member, zh: 邑子, en: Member of the society}

ru-oracle-subject:
  zh: 甲骨刻辭主題
  en: Subjects of oracle-bone inscriptions
  cdwa: 16.2
  grows: yes
  terms:
    - {id: sacrifice, zh: 祭祀, en: Sacrifice}
    - {id: childbirth, zh: 生育, en: Childbirth}

ru-oracle-inscription-type:
  zh: 甲骨刻辭類別
  en: Kinds of oracle-bone inscription
  cdwa: 8.2
  grows: yes
  terms:  # starters
    - {id: divination, zh: 卜辭, en: Record of divination}
    - {id: notation, zh: 記事刻辭, en: Record of an event}

ru-divination-type:
  zh: 卜辭類別
  en: Classes of divination
  cdwa: 8.2
  grows: yes
  terms:  # starters
    - {id: charge, zh: 命辭, en: Charge}
    - {id: prognostication, zh: 占辭, en: Prognostication}
    - {id: verification, zh: 驗辭, en: Verification}

ru-crack-number:
  zh: 卜兆序數
  en: Crack numbers
  cdwa: 13.1
  grows: yes
  terms:  # starters
    - {id: one, zh: 一, en: One}
    - {id: two, zh: 二, en: Two}
    - {id: three, zh: 三, en: Three}
    - {id: four, zh: 四, en: Four}
    - {id: five, zh: 五, en: Five}
    - {id: six, zh: 六, en: Six}
    - {id: seven, zh: 七, en: Seven}
    - {id: eight, zh: 八, en: Eight}
    - {id: nine, zh: 九, en: Nine}
    - {id: ten, zh: 十, en: Ten}

ru-bibliography-type:
  zh: 書目資料類別
  en: Kinds of publication
  cdwa: 27.2.1
  grows: yes
  terms:
    - {code: 1, zh: 專書, en: Book}
    - {code: 2, zh: 專書論文, en: Article in a book}
    - {code: 3, zh: 期刊論文, en: Article in a journal}
    - {code: 4, zh: 碩博士論文, en: Thesis, aliases: [博碩士論文]}
    - {code: 5, zh: 未出版, en: Unpublished}

ru-author-role:
  zh: 書目著作方式
  en: Roles of authors
  cdwa: 4.1.4
  grows: yes
  terms:
    - {id: editor, zh: 編, en: Editor}
    - {id: author, zh: 著, en: Author, same_as: contributor-role/author}
    - {id: translator, zh: 譯, en: Translator, same_as: contributor-role/translator}

ru-display-form:
  zh: 展示格式
  en: Styles of citation
  cdwa: 27.2.3
  grows: yes
  terms:
    - {id: chinese-japanese, zh: 中日文, en: Chinese or Japanese}
    - {id: western, zh: 西文, en: Western}


# Lists for which the specification names no table

rubbing-title-type:
  zh: 其他題名種類
  en: Kinds of other title
  cdwa: 3.2
  grows: yes
  terms:  # starters
    - {id: popular, zh: 俗稱, en: Popular name}
    - {id: former, zh: 舊題, en: Former title}
    - {id: heading, zh: 額題, en: Heading on the stone}

rubbing-set-type:
  zh: 叢拓類別
  en: Kinds of set of rubbings
  cdwa: 20.1.1
  grows: yes
  terms:
    - {id: duplicates, zh: 複本, en: Duplicates}

original-survival:
  zh: 原件存佚
  en: Survival of an original
  cdwa: 14.1
  terms:
    - {id: lost, zh: 原件散佚, en: Lost, aliases: [原石已散佚]}
