# Tables that no specification prints, but that its values need in order to be structure and not strings.
# The English labels are model-written.

object-type:
  zh: 物件類型
  en: Object types
  cdwa: 1.2
  terms:
    - {id: bronze, zh: 青銅器, en: Chinese bronze, aliases: [銅器]}
    - {id: rubbing, zh: 拓片, en: Rubbing}
    - {id: album, zh: 拓本冊, en: Album of rubbings, broad_aat: 300026690}
    - {id: manuscript, zh: 文書, en: Manuscript, aat: 300028569}
    - {id: han-slip, zh: 漢簡, en: Han slip}
    - {id: seal, zh: 印章, en: Seal, aat: 300028877}

process:
  zh: 製作方法
  en: Processes
  cdwa: 7.5
  terms:
    - {id: rubbing, zh: 墨拓, en: Ink rubbing, broad_aat: 300178924}

assertion:
  zh: 論斷
  en: What a scholar asserts
  cdwa: 19.1
  terms:
    - {id: reading, zh: 釋讀, en: Is read as}
    - {id: forged, zh: 疑偽, en: Suspected forgery, broad_aat: 300015641}

dimension:
  zh: 量度種類
  en: Kinds of measurement
  cdwa: 6.2
  other: other
  note: A term stands under height, length or width only if it measures the whole object.
  terms:
    - {id: height, zh: 高, en: Height, aliases: [高度, 器高], aat: 300055644}
    - {id: overall-height, zh: 通高, en: Overall height, broader: height, aliases: [總高, 全高, 全器高, 全器通高]}
    - {id: height-with-lid, zh: 通蓋高, en: Height with lid, broader: height, aliases: [帶蓋高, 連蓋高]}
    - {id: height-with-handles, zh: 通耳高, en: Height with handles, broader: height, aliases: [帶耳高, 連耳高]}
    - {id: height-with-posts, zh: 通柱高, en: Height with posts, broader: height, aliases: [帶柱高]}
    - {id: height-with-stand, zh: 連座高, en: Height with stand, aliases: [含座高, 全器含座高]}
    - {id: remaining-height, zh: 殘高, en: Remaining height, broader: height}
    - {id: foot-height, zh: 足高, en: Height of the foot, aliases: [圈足高]}
    - {id: handle-height, zh: 耳高, en: Height of the handles}
    - {id: post-height, zh: 耳柱高, en: Height of the handles or posts, aliases: [柱高]}
    - {id: figure-height, zh: 像高, en: Height of the figure}
    - {id: stand-height, zh: 座高, en: Height of the stand, aliases: [台座高]}
    - {id: length, zh: 長, en: Length, aliases: [長度], aat: 300055645}
    - {id: overall-length, zh: 通長, en: Overall length, broader: length, aliases: [全長, 總長]}
    - {id: remaining-length, zh: 殘長, en: Remaining length, broader: length}
    - {id: width, zh: 寬, en: Width, aliases: [寬度, 廣], aat: 300055647}
    - {id: overall-width, zh: 通寬, en: Overall width, broader: width, aliases: [最寬, 全寬, 總寬]}
    - {id: remaining-width, zh: 殘寬, en: Remaining width, broader: width}
    - {id: depth, zh: 深, en: Depth, aliases: [深度], aat: 300072633}
    - {id: belly-depth, zh: 腹深, en: Depth of the belly, broader: depth}
    - {id: thickness, zh: 厚, en: Thickness, aliases: [厚度], aat: 300055646}
    - {id: rim-thickness, zh: 邊厚, en: Thickness at the rim, broader: thickness}
    - {id: diameter, zh: 直徑, en: Diameter, aliases: [徑], aat: 300055624}
    - {id: mouth-diameter, zh: 口徑, en: Diameter of the mouth, broader: diameter}
    - {id: belly-diameter, zh: 腹徑, en: Diameter of the belly, broader: diameter, aliases: [最大腹徑]}
    - {id: base-diameter, zh: 底徑, en: Diameter of the base, broader: diameter}
    - {id: foot-diameter, zh: 足徑, en: Diameter of the foot, broader: diameter, aliases: [圈足徑]}
    - {id: hole-diameter, zh: 孔徑, en: Diameter of the hole}
    - {id: mouth-length, zh: 口長, en: Length of the mouth, aliases: [口徑長]}
    - {id: mouth-width, zh: 口寬, en: Width of the mouth, aliases: [口徑寬]}
    - {id: base-length, zh: 底長, en: Length of the base, aliases: [底徑長]}
    - {id: base-width, zh: 底寬, en: Width of the base, aliases: [底徑寬]}
    - {id: foot-length, zh: 足徑長, en: Length of the foot}
    - {id: foot-width, zh: 足徑寬, en: Width of the foot}
    - {id: face-length, zh: 印面長, en: Length of a seal's face}
    - {id: face-width, zh: 印面寬, en: Width of a seal's face}
    - {id: belly-girth, zh: 腹圍, en: Girth of the belly, broad_aat: 300055623}
    - {id: striking-distance, zh: 鼓間, en: Distance between a bell's striking faces}
    - {id: corner-distance, zh: 銑間, en: Distance between a bell's corners, aliases: [兩銑相距]}
    - {id: weight, zh: 重量, en: Weight, aliases: [重, 全重, 總重, 全器重], aat: 300056240}
    - {id: volume, zh: 容積, en: Capacity, aliases: [容量, 容], close_aat: 300055649}
    - {id: specific-gravity, zh: 比重, en: Specific gravity}
    - {id: other, zh: 其他, en: Other}

unit:
  zh: 單位
  en: Units
  cdwa: 6.4
  class: crm:E58_Measurement_Unit
  note: Traditional units changed from age to age, so they are never converted.
  terms:
    - {code: mm, zh: 公釐, en: Millimetre, aliases: [毫米, 公厘], aat: 300379097}
    - {code: cm, zh: 公分, en: Centimetre, aliases: [厘米, 釐米], aat: 300379098}
    - {code: m, zh: 公尺, en: Metre, aliases: [米], aat: 300379099}
    - {code: g, zh: 公克, en: Gram, aliases: [克], aat: 300379225}
    - {code: kg, zh: 公斤, en: Kilogram, aliases: [千克], aat: 300379226}
    - {code: ml, zh: 毫升, en: Millilitre, aliases: [cc, 公撮]}
    - {code: l, zh: 公升, en: Litre, aat: 300379227}
    - {id: chi, zh: 尺, en: Chi}
    - {id: cun, zh: 寸, en: Cun}
    - {id: fen, zh: 分, en: Fen}
    - {id: jin, zh: 斤, en: Jin (catty)}
    - {id: liang, zh: 兩, en: Liang (tael)}
    - {id: qian, zh: 錢, en: Qian (mace)}
    - {id: dou, zh: 斗, en: Dou}
    - {id: sheng, zh: 升, en: Sheng}
    - {id: ge, zh: 合, en: Ge}
    - {id: leaf, zh: 葉, en: Leaf}
    - {id: percent, zh: "%", en: Per cent, aat: 300417377}
    - {id: ppm, zh: ppm, en: Parts per million}

currency:
  zh: 幣別
  en: Currencies
  cdwa: 23.3.1.2
  class: crm:E98_Currency
  grows: yes
  terms:
    - {id: silver-dollar, zh: 銀元, en: Silver dollar, aliases: [銀圓, 大洋]}
    - {id: tael, zh: 銀兩, en: Tael of silver, aliases: [兩, 兩銀]}
    - {id: fabi, zh: 法幣, en: Fabi}
    - {code: TWD, zh: 新臺幣, en: New Taiwan dollar, aliases: [新台幣, 台幣]}
    - {code: CNY, zh: 人民幣, en: Renminbi, aat: 300412002}
    - {code: HKD, zh: 港幣, en: Hong Kong dollar, aliases: [港元]}
    - {code: JPY, zh: 日圓, en: Yen, aliases: [日元], aat: 300411997}
    - {code: USD, zh: 美元, en: United States dollar, aliases: [美金], aat: 300411994}
    - {code: GBP, zh: 英鎊, en: Pound sterling, aat: 300411998}
    - {code: EUR, zh: 歐元, en: Euro, aat: 300411996}

image-subject:
  zh: 影像內容
  en: What an image shows
  cdwa: 26.2.9.2
  terms:
    - {id: vessel, zh: 器形, en: Vessel}
    - {id: decoration, zh: 紋飾, en: Decoration}
    - {id: inscription, zh: 銘文, en: Inscription}

image-medium:
  zh: 影像種類
  en: Kinds of image
  cdwa: 26.2.2
  terms:
    - {id: black-and-white, zh: 黑白照片, en: Black-and-white photograph, broad_aat: 300046300}
    - {id: colour, zh: 彩色照片, en: Colour photograph, broad_aat: 300046300}
    - {id: x-ray, zh: X-光片, en: Radiograph}
    - {id: drawing, zh: 線圖, en: Line drawing}

cataloguing-country:
  zh: 編目國家
  en: Countries of cataloguing
  cdwa: 25.1
  terms:
    - {code: tw, zh: 臺灣, en: Taiwan, aliases: [台灣]}

cataloguing-language:
  zh: 編目語言
  en: Languages of cataloguing
  cdwa: 25.8
  class: crm:E56_Language
  terms:
    - {code: chi, zh: 中文, en: Chinese, aliases: [CHINA], aat: 300388113}

vessel-type:
  zh: 器類
  en: Types of bronze
  cdwa: 1.2
  note: Added by Jinshi. The name of a bronze ends in its type, as 毛公鼎 does.
  terms:
    - {id: ding, zh: 鼎, en: Tripod cauldron (ding)}
    - {id: li, zh: 鬲, en: Hollow-legged cauldron (li)}
    - {id: yan, zh: 甗, en: Steamer (yan)}
    - {id: zeng, zh: 甑, en: Steaming bowl (zeng)}
    - {id: fu-pot, zh: 鍑, en: Cooking pot (fu)}
    - {id: gui, zh: 簋, en: Food bowl (gui), aliases: [𣪘, 𣪕]}
    - {id: xu, zh: 盨, en: Oblong food vessel (xu)}
    - {id: fu, zh: 簠, en: Rectangular food vessel (fu)}
    - {id: dui, zh: 敦, en: Round food vessel (dui)}
    - {id: dou, zh: 豆, en: Stemmed bowl (dou)}
    - {id: jue, zh: 爵, en: Spouted wine cup (jue)}
    - {id: jiao, zh: 角, en: Two-pointed wine cup (jiao)}
    - {id: jia, zh: 斝, en: Wine warmer (jia)}
    - {id: gu, zh: 觚, en: Beaker (gu)}
    - {id: zhi, zh: 觶, en: Drinking cup (zhi)}
    - {id: zun, zh: 尊, en: Wine vessel (zun), aliases: [樽]}
    - {id: you, zh: 卣, en: Handled wine jar (you)}
    - {id: gong, zh: 觥, en: Animal-lidded ewer (gong)}
    - {id: fangyi, zh: 方彝, en: Square wine vessel (fangyi)}
    - {id: hu, zh: 壺, en: Jar (hu)}
    - {id: fang, zh: 鈁, en: Square jar (fang)}
    - {id: zhong-jar, zh: 鍾, en: Round jar (zhong)}
    - {id: lei, zh: 罍, en: Shouldered wine jar (lei)}
    - {id: bu, zh: 瓿, en: Squat jar (bu)}
    - {id: fou, zh: 缶, en: Lidded jar (fou)}
    - {id: ping, zh: 瓶, en: Vase (ping)}
    - {id: he, zh: 盉, en: Spouted kettle (he)}
    - {id: pan, zh: 盤, en: Basin (pan)}
    - {id: yi, zh: 匜, en: Pouring vessel (yi)}
    - {id: yu, zh: 盂, en: Deep bowl (yu)}
    - {id: jian, zh: 鑑, en: Deep basin (jian)}
    - {id: xi, zh: 洗, en: Washbasin (xi)}
    - {id: lu, zh: 爐, en: Burner (lu)}
    - {id: zhong, zh: 鐘, en: Bell (zhong)}
    - {id: bo, zh: 鎛, en: Flat-mouthed bell (bo)}
    - {id: nao, zh: 鐃, en: Upright bell (nao)}
    - {id: ling, zh: 鈴, en: Small bell (ling)}
    - {id: gu-drum, zh: 鼓, en: Drum (gu)}
    - {id: ge, zh: 戈, en: Dagger-axe (ge)}
    - {id: ji, zh: 戟, en: Halberd (ji)}
    - {id: mao, zh: 矛, en: Spearhead (mao)}
    - {id: jian-sword, zh: 劍, en: Sword (jian)}
    - {id: yue, zh: 鉞, en: Battle-axe (yue)}
    - {id: fu-axe, zh: 斧, en: Axe (fu)}
    - {id: dao, zh: 刀, en: Knife (dao)}
    - {id: liang, zh: 量, en: Measure (liang)}
    - {id: quan, zh: 權, en: Weight (quan)}
    - {id: jing, zh: 鏡, en: Mirror (jing)}
    - {id: yin, zh: 印, en: Seal (yin)}
    - {id: xiang, zh: 像, en: Figure (xiang)}
