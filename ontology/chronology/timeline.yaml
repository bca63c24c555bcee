# The periods of periods.yaml that a timeline marks, in order, each with a short name for English pages.
夏: Xia
商: Shang
西周: W. Zhou
春秋: Chunqiu
戰國: Zhanguo
秦: Qin
西漢: W. Han
新莽: Xin
東漢: E. Han
三國: Sanguo
晉: Jin
南北朝: Nanbei
隋: Sui
唐: Tang
五代: Wudai
宋: Song
元: Yuan
明: Ming
清: Qing
民國: Republic
