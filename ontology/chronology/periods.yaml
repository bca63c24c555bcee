# Dynasties and periods. Model-compiled; docs/cataloguer/dates.md says how the years were chosen and checked.
#   also: other names.   within: the periods whose name may stand in front of this one.
#   short: names that it shares with others. They mean it only if a reign or a wider period says so.
#   phases: where they are not equal parts of the whole.

夏: {years: 2070~1600BC}
二里頭: {years: 1900~1500BC, within: [夏, 商]}
商:
  years: 1600~1046BC
  also: [殷, 殷商]
  phases: {早: 1600~1401BC, 中: 1400~1301BC, 晚: 1300~1046BC, 末: 1101~1046BC, 前: 1600~1301BC, 後: 1300~1046BC}
二里崗: {years: 1600~1301BC, also: [鄭州期], within: 商}
殷墟: {years: 1300~1046BC, within: 商, phases: {早: 1300~1192BC, 中: 1191~1102BC, 晚: 1101~1046BC}}
殷墟一期: {years: 1300~1221BC, within: 殷墟}
殷墟二期: {years: 1220~1170BC, within: 殷墟}
殷墟三期: {years: 1169~1102BC, within: 殷墟}
殷墟四期: {years: 1101~1046BC, within: 殷墟}
# The rubbings catalogue enters 西周早期 as 周 and 早期, so these phases are those of 西周.
周: {years: 1046~256BC, phases: {早: 1046~977BC, 中: 976~878BC, 晚: 877~771BC, 末: 375~256BC}}
西周: {years: 1046~771BC, within: 周, phases: {早: 1046~977BC, 中: 976~878BC, 晚: 877~771BC}}
東周: {years: 770~256BC, within: 周}
春秋: {years: 770~476BC, within: 東周, phases: {早: 770~671BC, 中: 670~571BC, 晚: 570~476BC}}
戰國: {years: 475~221BC, within: 東周, phases: {早: 475~376BC, 中: 375~276BC, 晚: 275~221BC}}
先秦: {years: 2070~221BC}
秦: {years: 221~206BC}

漢: {years: 206BC~220, also: [兩漢]}
西漢: {years: 206BC~8, also: [前漢], within: 漢}
新莽: {years: 9~23, also: [新], within: 漢}
玄漢: {years: 23~25, within: 漢}
東漢: {years: 25~220, short: [後漢], within: 漢}

六朝: {years: 220~589}
三國: {years: 220~280, within: 六朝}
曹魏: {years: 220~265, also: [魏], within: 三國}
蜀漢: {years: 221~263, also: [蜀], short: [漢], within: 三國}
孫吳: {years: 222~280, also: [東吳], short: [吳], within: 三國}
晉: {years: 265~420, also: [兩晉], within: 六朝}
西晉: {years: 265~316, within: 晉}
東晉: {years: 317~420, within: 晉}

十六國: {years: 304~439, also: [五胡十六國]}
前趙: {years: 304~329, also: [漢趙], short: [趙], within: 十六國}
成漢: {years: 304~347, within: 十六國}
前涼: {years: 314~376, short: [涼], within: 十六國}
後趙: {years: 319~351, short: [趙], within: 十六國}
冉魏: {years: 350~352, within: 十六國}
前燕: {years: 337~370, short: [燕], within: 十六國}
前秦: {years: 350~394, also: [苻秦], short: [秦], within: 十六國}
後秦: {years: 384~417, also: [姚秦], short: [秦], within: 十六國}
後燕: {years: 384~407, short: [燕], within: 十六國}
西燕: {years: 384~394, short: [燕], within: 十六國}
西秦: {years: 385~431, short: [秦], within: 十六國}
後涼: {years: 386~403, short: [涼], within: 十六國}
南涼: {years: 397~414, short: [涼], within: 十六國}
北涼: {years: 397~460, short: [涼], within: 十六國}
南燕: {years: 398~410, short: [燕], within: 十六國}
西涼: {years: 400~421, short: [涼], within: 十六國}
胡夏: {years: 407~431, short: [夏], within: 十六國}
北燕: {years: 407~436, short: [燕], within: 十六國}

南北朝: {years: 420~589, within: 六朝}
南朝: {years: 420~589, within: 南北朝}
劉宋: {years: 420~479, short: [宋], within: 南朝}
南齊: {years: 479~502, also: [蕭齊], short: [齊], within: 南朝}
南梁: {years: 502~557, also: [蕭梁, 梁], within: 南朝}
西梁: {years: 555~587, short: [梁, 後梁], within: 南朝}
陳: {years: 557~589, also: [南陳], within: 南朝}
北朝: {years: 386~581, within: 南北朝}
北魏: {years: 386~534, also: [後魏, 元魏], short: [魏], within: 北朝}
東魏: {years: 534~550, short: [魏], within: 北朝}
西魏: {years: 535~557, short: [魏], within: 北朝}
北齊: {years: 550~577, also: [高齊], short: [齊], within: 北朝}
北周: {years: 557~581, short: [周], within: 北朝}

隋: {years: 581~618}
唐: {years: 618~907}
初唐: {years: 618~712, within: 唐}
盛唐: {years: 713~765, within: 唐}
中唐: {years: 766~835, within: 唐}
晚唐: {years: 836~907, within: 唐}
武周: {years: 690~705, short: [周], within: 唐}

五代十國: {years: 902~979}
五代: {years: 907~960, within: 五代十國}
後梁: {years: 907~923, short: [梁], within: 五代}
後唐: {years: 923~936, short: [唐], within: 五代}
後晉: {years: 936~947, short: [晉], within: 五代}
五代漢: {years: 947~951, short: [後漢], within: 五代}
後周: {years: 951~960, short: [周], within: 五代}
十國: {years: 902~979, within: 五代}
楊吳: {years: 902~937, also: [南吳], short: [吳], within: 十國}
前蜀: {years: 907~925, short: [蜀], within: 十國}
吳越: {years: 907~978, within: 十國}
馬楚: {years: 907~951, within: 十國}
閩: {years: 909~945, within: 十國}
南漢: {years: 917~971, within: 十國}
南平: {years: 924~963, also: [荊南], within: 十國}
後蜀: {years: 934~965, short: [蜀], within: 十國}
南唐: {years: 937~975, within: 十國}
北漢: {years: 951~979, within: 十國}

宋: {years: 960~1279, also: [兩宋, 趙宋]}
北宋: {years: 960~1127, within: 宋}
南宋: {years: 1127~1279, within: 宋}
遼: {years: 907~1125, also: [契丹]}
西遼: {years: 1124~1218}
西夏: {years: 1038~1227, short: [夏]}
金: {years: 1115~1234}
偽齊: {years: 1130~1137, short: [齊]}
元: {years: 1271~1368}
北元: {years: 1368~1388, short: [元]}
明: {years: 1368~1644}
南明: {years: 1644~1662, within: 明}
後金: {years: 1616~1636, within: 清}
清: {years: 1644~1911}
太平天國: {years: 1851~1864, within: 清}
民國: {years: 1912~1949, also: [中華民國]}
民初: {years: 1912~1928, within: 民國}

日本: {}
飛鳥: {years: 538~710, within: 日本}
白鳳: {years: 645~710, within: 日本}
奈良: {years: 710~794, within: 日本}
平安: {years: 794~1185, within: 日本}
藤原: {years: 894~1185, within: 平安}
鎌倉: {years: 1185~1333, within: 日本}
室町: {years: 1336~1573, within: 日本}
日本南北朝: {years: 1336~1392, short: [南北朝], within: 室町}
桃山: {years: 1573~1603, also: [安土桃山], within: 日本}
江戶: {years: 1603~1868, within: 日本}

韓國: {}
韓國三國: {years: 57BC~668, short: [三國], within: 韓國}
統一新羅: {years: 668~935, within: 韓國}
高麗: {years: 918~1392, within: 韓國}
朝鮮: {years: 1392~1910, within: 韓國}
