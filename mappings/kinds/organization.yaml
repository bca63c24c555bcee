# A museum, institute, publisher, dealer or other body.
zh: 機構
en: Organizations
class: js:Organization
key: ["{number}", "{name}"]
label: ["{name}", "{number}"]
cited: "{name}[（{other_names}）][#{number}]"
aliases: ["{name}", "{other_names}"]
summary: [seat]
includes: [authority]

# Where a field takes a person or an organization, a name with one of these endings is an organization. Studio names
# (齋, 堂, 樓) are left out, since most stand for their owners. 尊古齋（機構） and 王守所（個人） overrule the endings,
# and so does a row of an authority file.
marked: 機構
endings: [所, 院, 館, 社, 局, 室, 廠, 隊, 處, 宮, 寺, 廟, 內府, 政府, 大學, 學校, 學系, 中心, 公司, 商會, 學會, 協會, 基金會, 委員會,
  文管會, 書店, 商店, 商行, 銀行, Museum, Gallery, Institute, Library, University, Foundation, Collection]

fields:
  number: {pattern: authority number, example: O0001}

  name: {pattern: name, column: 基本資料/機構名稱, authority: organization}

  other_names: {}

  seat:
    column: 基本資料/所在地
    english: Seat
    cdwa: 28.3
    links: place
    path: crm:P74_has_current_or_former_residence

  viaf: {pattern: viaf}
