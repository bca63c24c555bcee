# What a search can be narrowed by. A field gives its values to one with `facet: NAME`.
period: {zh: 時代, en: Period}
vessel: {zh: 器類, en: Vessel type}
place: {zh: 出土地, en: Place}
holder: {zh: 現藏, en: Holder}
collector: {zh: 舊藏者, en: Collector}
seal_owner: {zh: 印主, en: Seal owner}
relief_province: {zh: 畫像石省份, en: Province of a relief}
relief_class: {zh: 畫像石分類, en: Class of a relief}
relief_subclass: {zh: 畫像石次分類, en: Subclass of a relief}
