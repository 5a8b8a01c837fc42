autocmd BufRead,BufNewFile *.scene setfiletype hither
