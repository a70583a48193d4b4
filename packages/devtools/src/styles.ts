export const STYLES = `
.weft-devtools{position:fixed;z-index:10000;right:12px;bottom:12px;display:flex;flex-direction:column;align-items:flex-end;gap:8px;font:13px/1.4 system-ui,sans-serif;color:#22272e;text-align:left;pointer-events:none}
.weft-devtools>*{pointer-events:auto;box-sizing:border-box;border:1px solid #d0d5dc;border-radius:8px;background:#fff;box-shadow:0 4px 16px #0002}
.weft-devtools .dash-debug-menu{display:flex;align-items:center;gap:2px;padding:3px}
.weft-devtools .dash-debug-menu__button{display:flex;align-items:center;gap:6px;margin:0;padding:4px 10px;border:0;border-radius:5px;background:none;color:inherit;font:inherit;white-space:nowrap}
.weft-devtools button{cursor:pointer}
.weft-devtools button:hover,.weft-devtools .dash-debug-menu__button--selected,.weft-row[aria-current=true]{background:#e9edf9}
.weft-devtools .weft-status::before{content:"";width:8px;height:8px;border-radius:4px;background:#c62f3b}
.weft-devtools .dash-debug-menu__button--available::before{background:#1a8047}
.weft-count{padding:0 6px;border-radius:9px;background:#c62f3b;color:#fff}
.weft-mild{background:#9a6700}
.weft-panel{width:min(560px,100vw - 24px);max-height:60vh;overflow:auto}
.weft-panel[data-wide=true]{width:min(1100px,100vw - 24px)}
.weft-list{margin:0;padding:0;list-style:none}
.weft-list>li+li{border-top:1px solid #e8eaee}
.weft-row{display:flex;justify-content:space-between;gap:12px;width:100%;margin:0;padding:7px 12px;border:0;background:none;color:inherit;font:inherit;text-align:left;overflow-wrap:anywhere}
.weft-row time,.weft-summary,.weft-empty{flex:none;color:#57606a}
.weft-summary,.weft-empty{margin:0;padding:4px 12px 8px;overflow-wrap:anywhere}
.weft-empty{padding:12px}
.weft-remedy{display:block;margin:0 12px 10px;padding:6px 8px;border-radius:5px;background:#f8f9fb;color:inherit;font:12px/1.5 ui-monospace,monospace;overflow-wrap:anywhere}
.weft-devtools .dash-fe-error__title{font-weight:600;white-space:pre-wrap}
.weft-devtools .dash-backend-error{box-sizing:border-box;width:100%;margin:0;padding:8px 12px;border:0;background:#f8f9fb;color:inherit;font:12px/1.5 ui-monospace,monospace;white-space:pre-wrap;overflow-wrap:anywhere}
.weft-devtools iframe.dash-backend-error{height:280px;padding:0}
.weft-link h3{display:flex;align-items:center;justify-content:space-between;gap:12px;margin:0;padding:7px 12px;border-top:1px solid #e8eaee;color:inherit;font:inherit;font-weight:600}
.weft-devtools .weft-link input[type=search]{position:static;width:180px;padding:3px 8px;border:1px solid #d0d5dc;border-radius:5px;font-weight:400}
.weft-link section>p{margin:0;padding:0 12px 8px;color:#57606a}
.weft-link table{width:100%;margin:0 0 8px;border-collapse:collapse;color:inherit;font:inherit}
.weft-link td{padding:3px 6px 3px 12px;border:0;vertical-align:top}
.weft-link td:nth-child(2),.weft-link td code{overflow-wrap:anywhere;color:inherit}
.weft-link td:last-child{width:50%;color:#57606a}
.weft-link [data-in=true]>:first-child{color:#1a8047;font-weight:600}
.weft-graph{display:flex;height:55vh}
.weft-graph-list{flex:none;width:260px;overflow:auto;border-right:1px solid #e8eaee}
.weft-devtools input[type=search]{box-sizing:border-box;position:sticky;top:0;width:100%;padding:8px 12px;border:0;border-bottom:1px solid #e8eaee;background:#fff;color:inherit;font:inherit}
.weft-graph-view{flex:1;overflow:auto}
.weft-graph-view>p{position:sticky;left:0;padding-top:8px}
.weft-graph svg{font:11px ui-monospace,monospace;text-anchor:middle}
.weft-graph polyline{fill:none;stroke:#8b949e}
.weft-prop rect{fill:#f3f4f6;stroke:#d0d5dc}
.weft-callback{cursor:pointer}
.weft-callback rect{fill:#5a6b8c}
.weft-callback text{fill:#fff}
.weft-callback[aria-current=true] rect{fill:#2f4fd8}
.weft-verdict{flex:none;color:#57606a}
.weft-verdict[data-verdict=ran]{color:#1a8047}
.weft-verdict[data-verdict=failed]{color:#c62f3b}
.weft-facts{display:grid;grid-template-columns:max-content 1fr;gap:2px 12px;margin:0;padding:6px 12px 10px;background:#f8f9fb}
.weft-facts dt{color:#57606a;font-weight:400}
.weft-facts dd{margin:0;overflow-wrap:anywhere;white-space:pre-line}
.weft-load{border-bottom:1px solid #e8eaee}
.weft-load table{width:100%;margin:0;border-collapse:collapse;table-layout:fixed;background:#f8f9fb;color:inherit;font:inherit}
.weft-load td,.weft-load th{width:60px;padding:1px 12px 1px 0;border:0;font-weight:400;text-align:right;white-space:nowrap}
.weft-load th{color:#57606a}
.weft-load tr>:first-child{width:auto;padding-left:12px;overflow:hidden;text-align:left;text-overflow:ellipsis}
.weft-load tr>:last-child{width:130px;text-align:left}
.weft-load-bar{min-width:2px;height:8px;border-radius:2px;background:#5a6b8c}
@media print{.weft-devtools{display:none}}`;
