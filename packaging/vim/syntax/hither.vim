" Highlighting for hither's scene files.
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,-,192-255

syntax keyword hitherBlock image camera light material mesh object animate within curve surface
syntax keyword hitherBlock include version environment let repeat copy
syntax keyword hitherStep translate scale rotate shear mirror matrix frame spin
syntax keyword hitherStatement ambient size samples background duration eye orbit target up tilt fov
syntax keyword hitherStatement hfov ortho near far shift plane viewport direction position color colour
syntax keyword hitherStatement intensity shadows shading specular shininess texture filter wrap cull
syntax keyword hitherStatement opacity cutout width file vertex normal uv face line point range steps
syntax keyword hitherStatement crease animation key loop about
syntax keyword hitherStatement exposure tone occlusion cone falloff emission metallic roughness ior clearcoat
syntax keyword hitherStatement transmission tiling text label segments as studio
syntax keyword hitherStatement emission-map normal-map occlusion-map metallic-roughness-map
syntax keyword hitherStatement specular-map specular-color-map clearcoat-map clearcoat-roughness-map
syntax keyword hitherStatement clearcoat-normal-map transmission-map
syntax keyword hitherValue x y z axis fixed euler quat expmap aim cartesian cylindrical spherical
syntax keyword hitherValue polar transparent on off unlit flat gouraud phong wireframe checker
syntax keyword hitherValue nearest bilinear trilinear anisotropic clamp none back front slerp bezier
syntax keyword hitherValue nlerp axis-angle angles step linear cube sphere cylinder torus grid
syntax keyword hitherValue axes aircraft pbr shadow neutral anisotropic homogeneous rgb hsl left center right

syntax match hitherValue /\<[xyz]\{2,3}\>/
syntax match hitherNumber /\k\@<![-+]\=\(\d\+\.\=\d*\|\.\d\+\)\(e[-+]\=\d\+\)\=\(rad\|deg\)\=\>/
syntax region hitherString start=/"/ end=/"/ oneline
syntax match hitherComment /\(#\|\/\/\).*/ contains=@Spell
" A # starts a comment, except where a colour is due.
syntax match hitherColor /\(\<\(colou\=r\|background\|specular\|emission\|key\s\+\S\+\)\s\+\)\@40<=#\(\x\{3}\)\{1,2}\>/

highlight default link hitherBlock Structure
highlight default link hitherStep Function
highlight default link hitherStatement Statement
highlight default link hitherValue Special
highlight default link hitherNumber Number
highlight default link hitherColor Number
highlight default link hitherString String
highlight default link hitherComment Comment

let b:current_syntax = 'hither'
