# Variants that OpenCC's tables lack, each followed by its usual form. They are used for matching only.
# List only forms of one and the same word: 値 is 值, but 直 is not.
characters: >-
  𣪘簋 𣪕簋 㲃簋 彜彝 𢑴彝 寳寶 珤寶 爲為 僞偽 塡填 値值 眞真 淸清 靑青 敎教 旣既 卽即 槪概 硏研 幷并 甁瓶 缾瓶 鬪鬥
  鬭鬥 鑒鑑 鍳鑑 罇樽 盌碗 椀碗 桮杯 盃杯 劒劍 劔劍 剱劍 釼劍 壷壺 鼑鼎 册冊 畵畫 圗圖 図圖 攷考 歴歷 厯歷 暦曆
  徳德 戸戶 呉吳 銭錢 蔵藏 稾稿 槀稿 捜搜 搨拓 鈢璽 鉨璽 窰窯 甎磚 塼磚 牋箋 椾箋 菴庵 峯峰 畧略
  蹟跡 衞衛 鄕鄉 郷鄉 隷隸 敍敘 効效 凖準 囘回 囬回 麯麴 虵蛇 亀龜 竜龍 鳯鳳 獣獸 靁雷 絃弦 縄繩
# In these words alone the two characters are one. Each pair has the same length.
words: 其它/其他 文飾/紋飾
