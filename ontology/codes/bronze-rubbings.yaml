# The code tables of the bronze-rubbings specification (元素代碼表單), in the order of that form.
# The English labels and the years are model-written; the specification gives neither.
# An id goes into URIs, so it stays as it is when a label is corrected.

br-period:
  zh: 時代分段
  en: Periods
  cdwa: 5.2
  note: >-
    The years are conventional, for sorting and searching; they date no single bronze. Shang and Western Zhou follow
    the Xia-Shang-Zhou Chronology Project (2000), divided at changes of reign. Spring and Autumn and Warring States
    are divided by round centuries. The years of Erlitou are a wide estimate.
  terms:
    - {code: 01, zh: 二里頭期, en: Erlitou period, years: 1900 BCE to 1500 BCE, aat: 300106389}
    - {code: 11, zh: 鄭州期, en: Zhengzhou period, years: 1600 BCE to 1301 BCE, close_aat: 300120070, broad_aat: 300018356}
    - {code: 12, zh: 殷墟早期, en: Early Yinxu, years: 1300 BCE to 1192 BCE, broad_aat: 300120068, note: Taken as Pan Geng to Wu Ding.}
    - {code: 13, zh: 殷墟中期, en: Middle Yinxu, years: 1191 BCE to 1102 BCE, broad_aat: 300120068, note: Taken as Zu Geng to Wen Ding.}
    - {code: 14, zh: 殷墟晚期, en: Late Yinxu, aliases: [殷墟晚], years: 1101 BCE to 1046 BCE, broad_aat: 300120068, note: Taken as Di Yi and Di Xin.}
    - {code: 18, zh: 商代晚期或西周早期, en: Late Shang or early Western Zhou, years: 1300 BCE to 977 BCE}
    - {code: 21, zh: 西周早期, en: Early Western Zhou, broader: 29, aliases: [西早], years: 1046 BCE to 977 BCE, broad_aat: 300018381, note: Taken as King Wu to King Zhao.}
    - {code: 22, zh: 西周中期, en: Middle Western Zhou, broader: 29, aliases: [西中], years: 976 BCE to 878 BCE, broad_aat: 300018381, note: Taken as King Mu to King Yi (夷).}
    - {code: 23, zh: 西周晚期, en: Late Western Zhou, broader: 29, aliases: [西晚], years: 877 BCE to 771 BCE, broad_aat: 300018381, note: Taken as King Li to King You.}
    - {code: 27, zh: 西周中晚期, en: Middle to late Western Zhou, broader: 29, years: 976 BCE to 771 BCE, broad_aat: 300018381}
    - {code: 28, zh: 西周晚期或春秋早期, en: Late Western Zhou or early Spring and Autumn, years: 877 BCE to 671 BCE, broad_aat: 300018372}
    - {code: 29, zh: 西周(不分期), en: Western Zhou (undivided), years: 1046 BCE to 771 BCE, aat: 300018381}
    - {code: 31, zh: 春秋早期, en: Early Spring and Autumn, broader: 39, years: 770 BCE to 671 BCE, broad_aat: 300018376}
    - {code: 32, zh: 春秋中期, en: Middle Spring and Autumn, broader: 39, years: 670 BCE to 571 BCE, broad_aat: 300018376}
    - {code: 33, zh: 春秋晚期, en: Late Spring and Autumn, broader: 39, years: 570 BCE to 476 BCE, broad_aat: 300018376}
    - {code: 39, zh: 春秋未分期, en: Spring and Autumn (undivided), years: 770 BCE to 476 BCE, aat: 300018376}
    - {code: 41, zh: 戰國早期, en: Early Warring States, broader: 49, years: 475 BCE to 376 BCE, broad_aat: 300018378}
    - {code: 42, zh: 戰國中期, en: Middle Warring States, broader: 49, years: 375 BCE to 276 BCE, broad_aat: 300018378}
    - {code: 43, zh: 戰國晚期, en: Late Warring States, broader: 49, years: 275 BCE to 221 BCE, broad_aat: 300018378}
    - {code: 49, zh: 戰國未分期, en: Warring States (undivided), years: 475 BCE to 221 BCE, aat: 300018378}
    - {code: 51, zh: 秦, en: Qin, years: 221 BCE to 206 BCE, aat: 300018383}
    - {code: 61, zh: 西漢, en: Western Han, years: 206 BCE to 8 CE, aat: 300018391}
    - {code: 62, zh: 東漢, en: Eastern Han, years: 25 CE to 220 CE, aat: 300018386}

br-acquisition:
  zh: 收藏來源
  en: Ways of acquisition
  cdwa: 23.2
  other: other
  terms:
    - {id: field-collection, zh: 採集, en: Collected in the field}
    - {id: excavation, zh: 發掘, en: Excavation, close_aat: 300053702}
    - {id: purchase, zh: 購買, en: Purchase, aat: 300417642}
    - {id: gift, zh: 受贈, en: Gift, aat: 300417637}
    - {id: transfer, zh: 接收, en: Taken over from another holder}
    - {id: deposit, zh: 託管, en: Deposit}
    - {id: exchange, zh: 交換, en: Exchange, aat: 300263427}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

br-technique:
  zh: 施作技法
  en: Techniques and their traces
  cdwa: 7.5
  note: The specification also calls this table 製作技法.
  terms:
    - {id: piece-mould, zh: 塊範法, en: Piece-mould casting, broad_aat: 300053104}
    - {id: spacer, zh: 墊片, en: Spacer}
    - {id: lost-wax, zh: 失蠟法, en: Lost-wax casting, aat: 300053113}
    - {id: x-ribs, zh: 底部「X」字加強筋, en: X-shaped ribs under the base}
    - {id: grid-ribs, zh: 底部格網強化, en: Grid of ribs under the base}
    - {id: patching, zh: 修補, en: Patching}
    - {id: soldering, zh: 焊接, en: Soldering}
    - {id: sprue, zh: 澆口, en: Sprue}
    - {id: cross-hole, zh: 十字孔, en: Cross-shaped hole}
    - {id: single-pour, zh: 渾鑄, en: Casting in one pour, broad_aat: 300053104}
    - {id: square-hole, zh: 方形孔, en: Square hole}
    - {id: y-ribs, zh: 底部「Y」字加強筋, en: Y-shaped ribs under the base}
    - {id: casting-on, zh: 鑄接, en: Joining by casting on, broad_aat: 300053104}
    - {id: casting-flaw, zh: 鑄造缺陷, en: Casting flaw}
    - {id: mould-seam, zh: 範線, en: Mould seam}

br-seal-position:
  zh: 印章位置
  en: Positions of a seal impression
  cdwa: 8.4
  other: other
  note: >-
    A position is reckoned from the vessel or from the inscription as the rubbing shows it. A bare 右下 or 左下 does
    not say which, so it is kept under 其他.
  terms:
    - {id: vessel-upper-left, zh: 器左上, en: Upper left of the vessel, broader: vessel-left}
    - {id: vessel-lower-left, zh: 器左下, en: Lower left of the vessel, broader: vessel-left}
    - {id: vessel-upper-right, zh: 器右上, en: Upper right of the vessel, broader: vessel-right}
    - {id: vessel-lower-right, zh: 器右下, en: Lower right of the vessel, broader: vessel-right}
    - {id: vessel-middle-left, zh: 器左中, en: Middle left of the vessel, broader: vessel-left}
    - {id: vessel-middle-right, zh: 器右中, en: Middle right of the vessel, broader: vessel-right}
    - {id: vessel-left, zh: 器左, en: Left of the vessel}
    - {id: vessel-right, zh: 器右, en: Right of the vessel}
    - {id: inscription-upper-left, zh: 銘文左上, en: Upper left of the inscription, broader: inscription-left}
    - {id: inscription-lower-left, zh: 銘文左下, en: Lower left of the inscription, broader: inscription-left}
    - {id: inscription-upper-right, zh: 銘文右上, en: Upper right of the inscription, broader: inscription-right}
    - {id: inscription-lower-right, zh: 銘文右下, en: Lower right of the inscription, broader: inscription-right}
    - {id: inscription-left, zh: 銘文左, en: Left of the inscription}
    - {id: inscription-right, zh: 銘文右, en: Right of the inscription}
    - {id: other, zh: 其他, en: Other, aliases: [其它]}

br-colophon-position:
  zh: 題記位置
  en: Positions of a colophon
  cdwa: 8.4
  note: The four quarters of the sheet, reckoned from its centre.
  terms:
    - {id: upper-left, zh: 左上, en: Upper left}
    - {id: lower-left, zh: 左下, en: Lower left}
    - {id: upper-right, zh: 右上, en: Upper right}
    - {id: lower-right, zh: 右下, en: Lower right}

br-inscription-position:
  zh: 銘文位置
  en: Positions of an inscription
  cdwa: 8.4
  terms:
    - {id: vessel, zh: 器銘, en: On the body}
    - {id: inner-wall, zh: 內壁, en: Inner wall, broader: vessel, aliases: [器內壁]}
    - {id: inner-base, zh: 內底, en: Inside bottom, broader: vessel, aliases: [器內底]}
    - {id: rim, zh: 口沿, en: Rim, broader: vessel, aliases: [器口沿]}
    - {id: outer-wall, zh: 外側, en: Outside, broader: vessel, aliases: [器外側]}
    - {id: outer-base, zh: 外底, en: Underside, broader: vessel, aliases: [器外底]}
    - {id: under-handle, zh: 鋬內, en: Under the handle, broader: vessel, aliases: [扳金內], note: The specification prints 扳 金內.}
    - {id: shoulder, zh: 肩部, en: Shoulder, broader: vessel}
    - {id: sword-guard, zh: 劍格, en: Guard of a sword, broader: vessel}
    - {id: inside-foot, zh: 圈足內, en: Inside the ring foot, broader: vessel}
    - {id: bell-panel, zh: 鉦部, en: Central panel of a bell, broader: vessel}
    - {id: bell-striking-area, zh: 鼓部, en: Striking area of a bell, broader: vessel}
    - {id: lid, zh: 蓋銘, en: On the lid}
    - {id: inside-lid, zh: 蓋內, en: Inside the lid, broader: lid}

br-scan-method:
  zh: 掃描方式
  en: Scanning methods
  cdwa: 26.2.2
  terms:
    - {id: camera, zh: 照相掃描, en: Camera scan, broad_aat: 300202383}
    - {id: flatbed, zh: 平台掃描, en: Flatbed scan, aliases: [平臺掃描], broad_aat: 300202383}

br-relief:
  zh: 陰陽文
  en: Intaglio or relief
  cdwa: 8.2
  terms:
    - {id: intaglio, zh: 陰文, en: Intaglio, note: The characters are sunk and show white in a rubbing.}
    - {id: relief, zh: 陽文, en: Relief, note: The characters are raised and show black in a rubbing.}

br-rubbing-kind:
  zh: 拓片種類
  en: Kinds of rubbing
  cdwa: 1.2
  terms:
    - {id: full-form, zh: 全形拓, en: Full-form rubbing, note: A picture of the whole vessel made by rubbing and drawing together.}
    - {id: inscription, zh: 銘文拓片, en: Rubbing of an inscription}

br-major-element:
  zh: 主要元素
  en: Major elements
  cdwa: 7.5
  terms:
    - {code: Cu, zh: 銅, en: Copper, aat: 300011020}
    - {code: Sn, zh: 錫, en: Tin, aat: 300133748}
    - {code: Pb, zh: 鉛, en: Lead, aat: 300011022}

br-minor-element:
  zh: 次要元素
  en: Minor elements
  cdwa: 7.5
  terms:
    - {code: Na, zh: 鈉, en: Sodium}
    - {code: Mg, zh: 鎂, en: Magnesium}
    - {code: K, zh: 鉀, en: Potassium}
    - {code: Ca, zh: 鈣, en: Calcium}
    - {code: Ti, zh: 鈦, en: Titanium}
    - {code: Co, zh: 鈷, en: Cobalt}
    - {code: Si, zh: 矽, en: Silicon, aliases: [硅]}
    - {code: S, zh: 硫, en: Sulphur}
    - {code: Ni, zh: 鎳, en: Nickel}
    - {code: Fe, zh: 鐵, en: Iron, aat: 300011002}
    - {code: Ag, zh: 銀, en: Silver, aat: 300011029}
    - {code: Sb, zh: 銻, en: Antimony}
    - {code: Bi, zh: 鉍, en: Bismuth}
    - {code: P, zh: 磷, en: Phosphorus}
    - {code: As, zh: 砷, en: Arsenic}

br-trace-element:
  zh: 微量元素
  en: Trace elements
  cdwa: 7.5
  note: The specification lists the same fifteen elements as minor and as trace elements.
  terms:
    - {code: Na, zh: 鈉, en: Sodium, same_as: br-minor-element/Na}
    - {code: Mg, zh: 鎂, en: Magnesium, same_as: br-minor-element/Mg}
    - {code: K, zh: 鉀, en: Potassium, same_as: br-minor-element/K}
    - {code: Ca, zh: 鈣, en: Calcium, same_as: br-minor-element/Ca}
    - {code: Ti, zh: 鈦, en: Titanium, same_as: br-minor-element/Ti}
    - {code: Co, zh: 鈷, en: Cobalt, same_as: br-minor-element/Co}
    - {code: Si, zh: 矽, en: Silicon, aliases: [硅], same_as: br-minor-element/Si}
    - {code: S, zh: 硫, en: Sulphur, same_as: br-minor-element/S}
    - {code: Ni, zh: 鎳, en: Nickel, same_as: br-minor-element/Ni}
    - {code: Fe, zh: 鐵, en: Iron, aat: 300011002, same_as: br-minor-element/Fe}
    - {code: Ag, zh: 銀, en: Silver, aat: 300011029, same_as: br-minor-element/Ag}
    - {code: Sb, zh: 銻, en: Antimony, same_as: br-minor-element/Sb}
    - {code: Bi, zh: 鉍, en: Bismuth, same_as: br-minor-element/Bi}
    - {code: P, zh: 磷, en: Phosphorus, same_as: br-minor-element/P}
    - {code: As, zh: 砷, en: Arsenic, same_as: br-minor-element/As}

br-lead-isotope:
  zh: 鉛同位素比值
  en: Lead isotopes and their ratios
  cdwa: 7.1
  grows: yes
  terms:
    - {id: pb204, zh: ²⁰⁴Pb, en: Lead-204}
    - {id: pb206, zh: ²⁰⁶Pb, en: Lead-206}
    - {id: pb207, zh: ²⁰⁷Pb, en: Lead-207}
    - {id: pb208, zh: ²⁰⁸Pb, en: Lead-208}
    - {id: pb206-pb204, zh: ²⁰⁶Pb/²⁰⁴Pb, en: Ratio of lead-206 to lead-204}
    - {id: pb207-pb206, zh: ²⁰⁷Pb/²⁰⁶Pb, en: Ratio of lead-207 to lead-206}
    - {id: pb208-pb204, zh: ²⁰⁸Pb/²⁰⁴Pb, en: Ratio of lead-208 to lead-204}

br-use-trace:
  zh: 使用遺痕
  en: Traces of use
  cdwa: 14.1
  other: other
  terms:
    - {id: soot, zh: 煙燻, en: Soot, aliases: [煙薰]}
    - {id: hacking, zh: 砍砸, en: Cuts and blows}
    - {id: scorching, zh: 灼燒(甲骨), en: Scorching (oracle bones), aliases: [灼燒]}
    - {id: textile, zh: 織物, en: Textile}
    - {id: matting, zh: 蓆痕, en: Imprint of matting, aliases: [席痕, 蔗痕], note: The specification prints 蔗痕.}
    - {id: other, zh: 其它, en: Other, aliases: [其他]}

br-book-title:
  zh: 書目名稱
  en: Titles of albums
  cdwa: 27.2.2.1
  grows: yes
  note: The English titles are glosses, not published titles.
  terms:
    - {id: wu-shifen-jinwen, zh: 吳式芬所藏金文拓片, en: Rubbings of bronze inscriptions owned by Wu Shifen, aliases: [吳式分所藏金文拓片], note: The specification prints 吳式分.}
    - {id: shanben-zhouzhuang, zh: 善本軸裝, en: Rare rubbings mounted as scrolls}
    - {id: shanzhai-quanxing, zh: 善齋藏器全形拓本, en: Full-form rubbings of the Shanzhai vessels}
    - {id: shanzhai-yucun, zh: 善齋金文拓片餘存, en: Remaining Shanzhai rubbings of bronze inscriptions}
    - {id: mizhai-jinwen, zh: 謚齋金文拓本, en: Mizhai rubbings of bronze inscriptions, aliases: [謄齋金文拓本, 謐齋金文拓本], note: The specification has 謚齋 and 謄齋; the name is probably 謐齋 (Mizhai).}
    - {id: yudunzhai-jijin, zh: 大興馮氏玉敦齋吉金全拓, en: Complete rubbings of the bronzes in the Yudunzhai of the Feng family of Daxing}
    - {id: duxuezhai-tapian, zh: 北平孫氏讀雪齋藏器拓片, en: Loose rubbings of the vessels in the Duxuezhai of the Sun family of Beiping}
    - {id: duxuezhai-taben, zh: 北平孫氏讀雪齋藏器搨本, en: Album of the vessels in the Duxuezhai of the Sun family of Beiping}
    - {id: sun-gubing, zh: 北平孫氏藏古兵拓本, en: Rubbings of ancient weapons owned by the Sun family of Beiping}
    - {id: xuetang-jinwen, zh: 雪堂藏金文, en: Bronze inscriptions in the Xuetang collection}
    - {id: fuzhai-jigu, zh: 簠齋積古金文, en: Ancient bronze inscriptions gathered by Fuzhai}
    - {id: fuzhai-jijin, zh: 簠齋吉金拓本, en: Rubbings of the Fuzhai bronzes}
    - {id: yiqi-quanxing, zh: 彝器全形拓, en: Full-form rubbings of ritual vessels}
    - {id: ruan-jiamiao, zh: 阮氏家廟藏器四種, en: Four vessels in the Ruan family temple}
    - {id: guozijian-yiqi, zh: 清國子監文廟大成殿彝器圖本, en: Ritual vessels in the Dacheng Hall of the Confucian temple of the Qing Imperial Academy}
    - {id: gugong-qixing, zh: 故宮博物院器形拓本, en: Rubbings of vessel shapes in the Palace Museum}
    - {id: shang-zhou-quanxing, zh: 商周銅器全形拓本, en: Full-form rubbings of Shang and Zhou bronzes}
    - {id: xiaojiaojingge, zh: 小校經閣金石文字, en: Inscriptions on bronze and stone from the Xiaojiaojingge}
    - {id: zhensongtang-moying-xu, zh: 貞松堂藏器墨影續, en: More ink images of the Zhensongtang vessels}
    - {id: zhensongtang-moying, zh: 貞松堂藏器墨影, en: Ink images of the Zhensongtang vessels}
    - {id: shanzhai-tulu, zh: 善齋彝器圖錄, en: Illustrated catalogue of the Shanzhai ritual vessels}
    - {id: shanzhai-jijin, zh: 善齋吉金, en: The Shanzhai bronzes}
    - {id: fuzhai-tiji, zh: 簠齋藏古拓本題記殘冊, en: Incomplete album of rubbings of the Fuzhai antiquities with colophons}
    - {id: kezhai-jinwen, zh: 恪齋金文拓本, en: Kezhai rubbings of bronze inscriptions, aliases: [愙齋金文拓本], note: The name is probably 愙齋.}
    - {id: shuangjianyi-bingqi, zh: 雙劍誃古兵器拓片, en: Rubbings of the Shuangjianyi ancient weapons, aliases: [雙劍諺古兵器拓片], note: The specification prints 雙劍諺.}
    - {id: guqi-kuanzhi, zh: 古器款識, en: Inscriptions on ancient vessels}
    - {id: jinwen-taying, zh: 金文拓影集, en: Collected images of rubbings of bronze inscriptions}
    - {id: jinshi-tu, zh: 金石圖, en: Pictures of bronzes and stones}
    - {id: jinshi-taben, zh: 金石拓本, en: Rubbings of bronzes and stones}
    - {id: huaimi-shanfang, zh: 懷米山房吉金圖, en: Pictures of the Huaimi Shanfang bronzes}
    - {id: lidai-zhongding, zh: 歷代鐘鼎彝器款識法帖, en: Model inscriptions from bells and ritual vessels of successive ages}
    - {id: jungulu-jinwen, zh: 攈古錄金文原器拓片, en: Rubbings of the vessels in the Jungulu jinwen, aliases: [擴吉錄金文原器拓片], note: The specification prints 擴吉錄.}
    - {id: wuyingdian-yiqi, zh: 武英殿彝器圖, en: Pictures of the ritual vessels in the Wuying Hall, aliases: [武英殿彝器圖錄], note: A final 錄 may be lost.}
    - {id: baoyunlou-tapian, zh: 寶蘊樓器拓片, en: Rubbings of the Baoyunlou vessels, note: 彝 or 藏 may be lost before 器.}
    - {id: baoyunlou-tulu, zh: 寶蘊樓彝器圖錄, en: Illustrated catalogue of the Baoyunlou ritual vessels}
    - {id: sun-cangwu, zh: 孫氏雪圖藏物, en: Objects in the Xueyuan collection of the Sun family, aliases: [孫氏雪園藏物], note: The name is probably 雪園 (Xueyuan).}
    - {id: shuowen-yuekan-gubing, zh: 說文月刊社藏古兵拓片, en: Rubbings of ancient weapons owned by the Shuowen Monthly}
    - {id: suian-kuanzhi, zh: 隨庵藏器款識, en: Inscriptions on the Sui'an vessels}
    - {id: baocanshouquezhai, zh: 抱殘守缺齋藏器墨本, en: Rubbings of the Baocanshouquezhai vessels}
    - {id: meixuezhai-jinwen, zh: 梅雪齋金文拓片稿本, en: Meixuezhai draft album of rubbings of bronze inscriptions}

# The code form does not print the last two tables. Their terms come from the rules and examples of the element form.

br-script:
  zh: 書體
  en: Scripts
  cdwa: 8.6
  grows: yes
  note: The specification cites this table and gives only one example from it.
  terms:
    - {id: bird-and-worm, zh: 鳥蟲書, en: Bird-and-worm script, broad_aat: 300343588}

br-access:
  zh: 限制／開放
  en: Access
  cdwa: 22.1
  terms:
    - {id: restricted, zh: 限制, en: Restricted}
    - {id: open, zh: 開放, en: Open}
