# A museum, institute, publisher, dealer or other body.
zh: 機構
en: Organizations
class: js:Organization
key: "{name}"
label: "{name}"
cited: "{name}"

# Where a field takes a person or an organization, a name with one of these endings is an organization. Studio names
# (齋, 堂, 樓) are left out, since most stand for their owners. 尊古齋（機構） and 王守所（個人） overrule the endings.
marked: 機構
endings: [所, 院, 館, 社, 局, 室, 廠, 隊, 處, 宮, 寺, 廟, 內府, 政府, 大學, 學校, 學系, 中心, 公司, 商會, 學會, 協會, 基金會, 委員會,
  文管會, 書店, 商店, 商行, 銀行, Museum, Gallery, Institute, Library, University, Foundation, Collection]

fields:
  name:
    column: 基本資料/機構名稱
    english: Name
    required: yes
    cdwa: 28.2
    search: [simple, advanced, brief]
    reader: name
    path: crm:P1_is_identified_by → js:Name → crm:P190_has_symbolic_content

row_fields:
  access: {pattern: access}
  remark: {pattern: remark}
