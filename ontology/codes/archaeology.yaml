# The code tables of the archaeology specification, and two that its values need. The English labels are model-written.

ar-discipline:
  zh: 組別
  en: Disciplines
  cdwa: 2.1
  terms:
    - {code: 1, zh: 考古學, en: Archaeology}
    - {code: 2, zh: 民族學, en: Ethnology, note: The specification does not yet cover it.}
    - {code: 3, zh: 其他, en: Other, aliases: [其它]}

ar-record-level:
  zh: 內容別
  en: Levels of record
  cdwa: 1.1
  terms:
    - {code: 1, zh: 遺址, en: Site}
    - {code: 2, zh: 發掘單位, en: Excavation unit}
    - {code: 3, zh: 遺跡, en: Feature, aliases: [遺蹟]}
    - {code: 4, zh: 遺物, en: Artifact}
    - {code: 5, zh: 考古學家, en: Archaeologist, close_aat: 300025486}

ar-holder:
  zh: 典藏單位
  en: Holders
  cdwa: 21.2
  terms:
    - {code: IHP, zh: 中研院史語所文物館, en: Museum of the Institute of History and Philology}
    - {code: IHPA, zh: 中研院史語所考古館, en: Archaeology Building of the Institute of History and Philology}

ar-acquisition:
  zh: 取得方式
  en: Ways of acquisition
  cdwa: 23.2
  terms:
    - {code: 1, zh: 採集, en: Collected in the field, same_as: br-acquisition/field-collection}
    - {code: 2, zh: 發掘, en: Excavation, close_aat: 300053702, same_as: br-acquisition/excavation}
    - {code: 3, zh: 購買, en: Purchase, aat: 300417642, same_as: br-acquisition/purchase}
    - {code: 4, zh: 受贈, en: Gift, aat: 300417637, same_as: br-acquisition/gift}
    - {code: 5, zh: 接收, en: Taken over from another holder, same_as: br-acquisition/transfer}
    - {code: 6, zh: 託管, en: Deposit, same_as: br-acquisition/deposit}
    - {code: 7, zh: 交換, en: Exchange, aat: 300263427, same_as: br-acquisition/exchange}
    - {code: 8, zh: 其他, en: Other, aliases: [其它]}

ar-module:
  zh: 業務種類
  en: Work for which a file was made
  cdwa: 26.1.1
  terms:
    - {code: B, zh: 基本資料建檔, en: Basic cataloguing}
    - {code: C, zh: 文物保存現況, en: Condition survey, broad_aat: 300226216}
    - {code: P, zh: 文物維護與修復, en: Conservation and restoration, close_aat: 300404519}
    - {code: S, zh: 科學鑑定研究, en: Scientific analysis}
    - {code: E, zh: 展覽, en: Exhibition, close_aat: 300054766}

ar-image-type:
  zh: 影像類型
  en: Types of image
  cdwa: 26.2.2
  terms:
    - {code: G, zh: 玻璃板底片, en: Glass-plate negative, broad_aat: 300046300}
    - {code: B, zh: 一般黑白照片, en: Black-and-white photograph, aliases: [黑白照片], broad_aat: 300046300, same_as: image-medium/black-and-white}
    - {code: C, zh: 一般彩色照片, en: Colour photograph, aliases: [彩色照片], broad_aat: 300046300, same_as: image-medium/colour}
    - {code: D, zh: 線繪圖, en: Line drawing, aliases: [線圖], same_as: image-medium/drawing}
    - {code: F, zh: 檔案, en: Archival document}
    - {code: R, zh: 拓片, en: Rubbing, same_as: ru-image-source/rubbing}
    - {code: X, zh: X光照片, en: Radiograph, aliases: [X-光片], same_as: image-medium/x-ray}
    - {code: I, zh: 紅外線照片, en: Infrared photograph, broad_aat: 300046300}
    - {code: M, zh: 顯微照片, en: Photomicrograph, broad_aat: 300046300, note: M is a map in the Han slip catalogue.}
    - {code: Y, zh: 其它圖象形式, en: Other kind of picture, aliases: [其他圖像形式]}
    - {code: S, zh: 復原圖, en: Reconstruction}
    - {code: 3, zh: 3d影像, en: 3D image}
    - {code: V, zh: 視訊, en: Video}
    - {code: A, zh: 音訊, en: Audio}
    - {code: P, zh: 動畫, en: Animation}
    - {code: Z, zh: 其它多媒體形式, en: Other multimedia, aliases: [其他多媒體形式]}

ar-whole-part:
  zh: 全形／局部
  en: Whole or part
  cdwa: 26.2.9.1
  terms:
    - {code: W, zh: 全形, en: Whole}
    - {code: Z, zh: 局部, en: Part}

ar-view:
  zh: 方向／局部位置
  en: Views and details
  cdwa: 26.2.9.1
  note: The code L is printed twice, so L alone means neither term. Both write L in a file number.
  terms:
    - {code: A, zh: 正面, en: Front, close_aat: 300190703}
    - {code: B, zh: 背面, en: Back, close_aat: 300190692}
    - {code: L, zh: 左側或一側, en: Left or first side, aliases: [左側], broad_aat: 300190706}
    - {code: R, zh: 右側或另一側, en: Right or other side, aliases: [右側], broad_aat: 300190706}
    - {code: T, zh: 俯視照, en: From above, close_aat: 300190710}
    - {code: D, zh: 底部照, en: From below, close_aat: 300190695}
    - {code: K, zh: 斜角照, en: Oblique}
    - {id: animal, code: "@", zh: 器上立體動物，伏獸, en: Animal in the round, aliases: [伏獸, 立體動物]}
    - {code: O, zh: 口沿, en: Rim}
    - {id: belly, code: "&", zh: 器腹, en: Belly}
    - {id: decoration, code: "#", zh: 文飾, en: Decoration, aliases: [紋飾], same_as: image-subject/decoration}
    - {code: E, zh: 耳部, en: Ears}
    - {code: F, zh: 足部, en: Foot}
    - {code: H, zh: 把、柄, en: Handle or haft, aliases: [把, 柄]}
    - {code: I, zh: 銘文, en: Inscription, same_as: image-subject/inscription}
    - {id: lid, code: L, zh: 蓋，提梁等部份, en: Lid or swing handle, aliases: [蓋, 提梁]}
    - {code: N, zh: 頸部, en: Neck}
    - {code: P, zh: 立體植物類, en: Plant in the round}
    - {code: S, zh: 肩部, en: Shoulder}
    - {code: Z, zh: 其它, en: Other, aliases: [其他]}

ar-access:
  zh: 限制開放
  en: Access
  cdwa: 26.2.12
  terms:
    - {id: restricted, code: 1, zh: 限制, en: Restricted, same_as: br-access/restricted}
    - {id: open, code: 2, zh: 開放, en: Open, same_as: br-access/open}

ar-phase:
  zh: 分期
  en: Stratigraphic phases
  cdwa: 5.2
  grows: yes
  note: Phases are counted from the lowest layer, within one period of one site.
  terms:
    - {code: 1, zh: 一期(下層), en: Phase 1 (lowest layer), aliases: [一期]}
    - {code: 2, zh: 二期(第二層), en: Phase 2 (second layer), aliases: [二期]}
    - {code: 3, zh: 三期(第三層), en: Phase 3 (third layer), aliases: [三期]}
    - {code: 4, zh: 四期(第四層), en: Phase 4 (fourth layer), aliases: [四期]}
    - {code: 5, zh: 五期, en: Phase 5}
    - {code: 6, zh: 六期, en: Phase 6, aliases: [以下類推], note: "The specification prints 以下類推 (and so on)."}

ar-feature-kind:
  zh: 遺跡性質
  en: Kinds of feature
  cdwa: 1.2
  note: The specification uses neither E nor H.
  terms:
    - {code: A, zh: 墓葬, en: Tomb, close_aat: 300005926}
    - {code: B, zh: 窖穴, en: Storage pit}
    - {code: C, zh: 灰坑, en: Ash pit}
    - {code: D, zh: 柱洞, en: Posthole}
    - {code: F, zh: 車馬坑, en: Chariot pit}
    - {code: G, zh: 祭祀坑, en: Sacrificial pit}
    - {code: I, zh: 甲骨坑, en: Oracle-bone pit}
    - {code: J, zh: 作坊, en: Workshop}
    - {code: K, zh: 盜坑, en: Looters' pit}
    - {code: L, zh: 陪葬坑, en: Accompanying burial pit}
    - {code: M, zh: 其它, en: Other, aliases: [其他]}

ar-tomb-form:
  zh: 墓葬形制
  en: Forms of tomb
  cdwa: 6.9
  grows: yes
  note: The specification prints the code A10 with no label. It is reserved.
  terms:
    - {code: A01, zh: 亞字形, en: Cruciform (亞-shaped)}
    - {code: A02, zh: 甲字形, en: With one ramp (甲-shaped)}
    - {code: A03, zh: 長方形, en: Rectangular}
    - {code: A04, zh: 土坑豎穴, en: Earthen shaft}
    - {code: A05, zh: 磚室墓, en: Brick-chambered}
    - {code: A06, zh: 石室墓, en: Stone-chambered}
    - {code: A07, zh: 壁畫墓, en: With wall paintings}
    - {code: A08, zh: 刀字形, en: Knife-shaped}
    - {code: A09, zh: 丁字形, en: T-shaped}

ar-presence:
  zh: 有／無
  en: Present or absent
  cdwa: 1.4
  terms:
    - {code: 0, zh: 無, en: Absent}
    - {code: 1, zh: 有, en: Present}

ar-function:
  zh: 功能分類
  en: Classes of function
  cdwa: 2.1
  grows: yes
  note: The specification marks this table as under revision, and does not divide B.
  terms:
    - {id: cultural, zh: 文化遺物, en: Cultural remains}
    - {code: A, zh: 生活工具, en: Tools of daily life, broader: cultural}
    - {code: A01, zh: 狩獵具, en: Hunting gear, broader: A}
    - {code: A02, zh: 漁獵具, en: Fishing gear, broader: A}
    - {code: A03, zh: 農耕具, en: Farming tools, broader: A}
    - {code: A04, zh: 採集具, en: Gathering tools, broader: A}
    - {code: A05, zh: 其它, en: Other, aliases: [其他], broader: A}
    - {code: A06, zh: 不確定, en: Uncertain, broader: A}
    - {code: B, zh: 禮儀用具, en: Ritual objects, broader: cultural}

ar-inscription-technique:
  zh: 銘文製作方式
  en: Techniques of inscribing
  cdwa: 8.2
  grows: yes
  note: The specification marks this table as under revision.
  terms:
    - {code: 1, zh: 墨書/硃書, en: Written in ink or cinnabar, aliases: [墨書, 硃書, 朱書]}
    - {code: 2, zh: 鑄, en: Cast, close_aat: 300053104}
    - {code: 3, zh: 刻, en: Incised, close_aat: 300053847}
    - {code: 4, zh: 鑲金/鑲嵌, en: Inlaid, aliases: [鑲金, 鑲嵌], close_aat: 300053850, note: 鑲金 may be a misprint of 鎏金 or 錯金.}
    - {code: 5, zh: 其它, en: Other, aliases: [其他]}

ar-script:
  zh: 字體
  en: Scripts
  cdwa: 8.6
  grows: yes
  note: The printed list trails off.
  terms:
    - {code: 1, zh: 符號, en: Signs}
    - {code: 2, zh: 甲骨文, en: Oracle-bone script, aat: 300343583}
    - {code: 3, zh: 金文-篆, en: Bronze script, aliases: [金文], close_aat: 300343577}
    - {code: 4, zh: 石鼓文, en: Stone-drum script, broad_aat: 300343580}
    - {code: 5, zh: 鳥蟲書, en: Bird-and-worm script, broad_aat: 300343588, same_as: br-script/bird-and-worm}
    - {code: 6, zh: 漢隸, en: Han clerical script, broad_aat: 300343578}

ar-material:
  zh: 材質分類
  en: Classes of material
  cdwa: 7.5
  class: crm:E57_Material
  terms:
    - {code: A, zh: 有機類遺物, en: Organic}
    - {code: A01, zh: 甲骨, en: Oracle bone or shell, broader: A}
    - {code: A02, zh: 木器, en: Wood, aliases: [木], broader: A, close_aat: 300011914}
    - {code: A03, zh: 竹器, en: Bamboo, aliases: [竹], broader: A, close_aat: 300011873}
    - {code: A04, zh: 牙器, en: Ivory or tooth, broader: A, close_aat: 300011857}
    - {code: A05, zh: 骨器, en: Worked bone, broader: A, close_aat: 300011798}
    - {code: A06, zh: 紙, en: Paper, broader: A, aat: 300014109}
    - {code: A07, zh: 皮革, en: Leather, broader: A}
    - {code: A08, zh: 壁畫, en: Wall painting, broader: A}
    - {code: A09, zh: 織品, en: Textile, broader: A}
    - {code: B, zh: 無機類遺物, en: Inorganic}
    - {code: B01, zh: 青銅, en: Bronze, broader: B, aat: 300010957}
    - {code: B02, zh: 銅, en: Copper, broader: B, aat: 300011020}
    - {code: B03, zh: 鐵, en: Iron, broader: B, aat: 300011002}
    - {code: B04, zh: 金, en: Gold, broader: B, aat: 300011021}
    - {code: B05, zh: 銀, en: Silver, broader: B, aat: 300011029}
    - {code: B06, zh: 錫, en: Tin, broader: B, aat: 300133748}
    - {code: B07, zh: 鋁, en: Aluminium, broader: B, note: "As printed. 鉛 (lead) is probably meant."}
    - {code: B21, zh: 玉, en: Jade, broader: B, aat: 300011119}
    - {code: B22, zh: 石, en: Stone, broader: B, aat: 300011176}
    - {code: B23, zh: 陶, en: Pottery, broader: B, broad_aat: 300235507}
    - {code: B23b, zh: 磚瓦, en: Brick and tile, aliases: [B23 磚瓦], broader: B, broad_aat: 300235507, note: The specification prints B23 a second time.}
    - {code: B24, zh: 玻璃, en: Glass, broader: B}
    - {code: B25, zh: 蚌貝類, en: Shell, broader: B}
    - {code: C, zh: 複合材質遺物, en: Composite}
    - {code: D, zh: 人骨, en: Human bone, broad_aat: 300011798}
    - {code: E, zh: 動物骨骼, en: Animal bone, broad_aat: 300011798}
    - {code: F, zh: 植物, en: Plant}
    - {code: G, zh: 土壤, en: Soil}
    - {code: H, zh: 其它, en: Other, aliases: [其他]}

ar-craft:
  zh: 工藝分類
  en: Classes of craft
  cdwa: 7.5
  terms:
    - {code: A, zh: 青銅, en: Bronze-working}
    - {code: A01, zh: 塊範, en: Piece-mould casting, aliases: [塊範法], broader: A, broad_aat: 300053104, same_as: br-technique/piece-mould}
    - {code: A02, zh: 失蠟, en: Lost-wax casting, aliases: [失蠟法], broader: A, aat: 300053113, same_as: br-technique/lost-wax}
    - {code: A03, zh: 鑲金, en: Gold inlay, broader: A, note: As printed. 鎏金 or 錯金 may be meant.}
    - {code: A04, zh: 鑲嵌, en: Inlay, broader: A, aat: 300053850}
    - {code: A05, zh: 焊接, en: Soldering, broader: A, same_as: br-technique/soldering}
    - {code: A06, zh: 鉚合, en: Riveting, broader: A}
    - {code: A07, zh: 早期修補, en: Ancient repair, broader: A}
    - {code: B, zh: 陶器, en: Potting}
    - {code: B01, zh: 輪製(快/慢), en: Made on a fast or slow wheel, aliases: [輪製], broader: B}
    - {code: B02, zh: 手製, en: Hand-built, broader: B}
    - {code: B03, zh: 條築, en: Coiled, broader: B}

ar-use-trace:
  zh: 使用遺痕分類
  en: Traces of use
  cdwa: 14.1
  terms:
    - {code: 0, zh: 煙燻, en: Soot, aliases: [煙薰], same_as: br-use-trace/soot}
    - {code: 1, zh: 砍砸, en: Cuts and blows, same_as: br-use-trace/hacking}
    - {code: 2, zh: 灼燒(甲骨), en: Scorching (oracle bones), aliases: [灼燒], same_as: br-use-trace/scorching}
    - {code: 3, zh: 織物, en: Textile, same_as: br-use-trace/textile}
    - {code: 4, zh: 蓆痕, en: Imprint of matting, aliases: [席痕], same_as: br-use-trace/matting}

ar-size-stage:
  zh: 測量時機
  en: When a size was taken
  cdwa: 6.7
  terms:
    - {code: 0, zh: 出土後尺寸, en: As excavated, aliases: [出土後]}
    - {code: 1, zh: 修復前, en: Before treatment}
    - {code: 2, zh: 修復後, en: After treatment}

ar-completeness:
  zh: 完整／殘破
  en: Complete or broken
  cdwa: 6.7
  terms:
    - {code: 0, zh: 完整, en: Complete}
    - {code: 1, zh: 殘, en: Broken, aliases: [殘破]}

ar-dimension:
  zh: 測量方式
  en: Kinds of size
  cdwa: 6.2
  terms:
    - {code: 1, zh: 長, en: Length, aat: 300055645, same_as: dimension/length}
    - {code: 2, zh: 寬, en: Width, aat: 300055647, same_as: dimension/width}
    - {code: 3, zh: 高, en: Height, aat: 300055644, same_as: dimension/height}
    - {code: 4, zh: 厚, en: Thickness, aat: 300055646, same_as: dimension/thickness}
    - {code: 5, zh: 徑, en: Diameter, aat: 300055624, same_as: dimension/diameter}

ar-weight-stage:
  zh: 測量時間
  en: When a weight was taken
  cdwa: 6.7
  terms:
    - {code: 0, zh: 出土後重量, en: As excavated, aliases: [出土後], same_as: ar-size-stage/0}
    - {code: 1, zh: 修復前, en: Before treatment, same_as: ar-size-stage/1}
    - {code: 2, zh: 修復後, en: After treatment, same_as: ar-size-stage/2}

ar-deterioration:
  zh: 保存狀況變化
  en: Kinds of deterioration
  cdwa: 14.1
  note: The printed codes start at 5.
  terms:
    - {code: 5, zh: 風化, en: Weathering}
    - {code: 6, zh: 腐蝕, en: Decay}
    - {code: 7, zh: 受沁, en: Alteration in burial}
    - {code: 8, zh: 鏽蝕情形, en: Corrosion, aliases: [鏽蝕, 銹蝕]}
    - {code: 9, zh: 蟲害, en: Insect damage}
    - {code: 10, zh: 霉害, en: Mould}
    - {code: 11, zh: 褪色, en: Fading}
    - {code: 12, zh: 崩解/剝落, en: Crumbling or flaking, aliases: [崩解, 剝落]}
    - {code: 13, zh: 其他, en: Other, aliases: [其它]}

tomb-part:
  zh: 墓葬結構
  en: Parts of a tomb
  cdwa: 1.4.2
  terms:
    - {id: ledge, zh: 二層台, en: Ledge}
    - {id: ramp, zh: 墓道, en: Ramp}
    - {id: side-chamber, zh: 耳室, en: Side chamber}
    - {id: roof, zh: 墓頂, en: Roof}
    - {id: chamber, zh: 墓室, en: Chamber}
    - {id: coffins, zh: 棺槨, en: Coffins}

work-language:
  zh: 作品語文
  en: Languages of works
  cdwa: 8.5
  class: crm:E56_Language
  grows: yes
  terms:
    - {code: chi, zh: 中文, en: Chinese, aat: 300388113, same_as: cataloguing-language/chi}
    - {code: eng, zh: 英文, en: English, aat: 300388277}
    - {code: jpn, zh: 日文, en: Japanese, aat: 300388486}
